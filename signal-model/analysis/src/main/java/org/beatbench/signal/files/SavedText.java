package org.beatbench.signal.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.mozilla.universalchardet.UniversalDetector;

/** Turns saved bytes into text: UTF-8, UTF-16 or UTF-32 with its byte-order mark, or Windows-1252. */
public final class SavedText {
    private static final int JUDGED_BYTES = 1 << 18;

    private SavedText() {}

    public static String decode(byte[] bytes) {
        String text = new String(bytes, charsetOf(bytes));
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** Opens a text file of any size, and judges its encoding by its start. A byte-order mark is left in the text. */
    public static Reader open(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            Charset charset = charsetOf(in.readNBytes(JUDGED_BYTES));
            return new InputStreamReader(Files.newInputStream(file), charset);
        }
    }

    /** The detector's choice among code pages is not used: among numbers, it takes "Größe" for Greek. */
    private static Charset charsetOf(byte[] bytes) {
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(bytes);
        detector.dataEnd();
        String found = String.valueOf(detector.getDetectedCharset()).replace("US-ASCII", "UTF-8");
        return Charset.forName(found.startsWith("UTF") ? found : "windows-1252");
    }
}
