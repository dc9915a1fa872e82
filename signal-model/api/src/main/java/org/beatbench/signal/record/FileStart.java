package org.beatbench.signal.record;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The first bytes of a file, by which its format is known. */
public final class FileStart {
    private static final int BYTES = 8192;
    private static final Pattern XML_PROLOGUE =
            Pattern.compile("<\\?.*?\\?>|<!--.*?(?:-->|$)|<!DOCTYPE[^\\[>]*(?:\\[.*?]\\s*)?>", Pattern.DOTALL);
    private static final Pattern XML_ROOT = Pattern.compile("\\s*<(?:[\\w-]+:)?([\\w.-]+)");

    private final String letters;

    private FileStart(byte[] bytes) {

        letters = new String(bytes, StandardCharsets.ISO_8859_1);
    }

    /** Reads a file's first bytes. There are none for a folder, a pipe, or a file that cannot be read. */
    public static FileStart of(Path file) {
        if (!Files.isRegularFile(file)) {
            return new FileStart(new byte[0]);
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new FileStart(in.readNBytes(BYTES));
        } catch (IOException e) {
            return new FileStart(new byte[0]);
        }
    }

    /** Returns the bytes as text, with one character for each byte (ISO 8859-1). */
    public String letters() {
        return letters;
    }

    public boolean has(int offset, String mark) {
        return letters.startsWith(mark, offset);
    }

    /** Returns the name of the first XML element, without its prefix; empty if this is no XML. */
    public String xmlRoot() {
        if (letters.indexOf('<') < 0 || letters.indexOf('<') > 64) {
            return "";
        }
        // Markup is ASCII, so the zero bytes of UTF-16 and a byte-order mark can go.
        Matcher root = XML_ROOT.matcher(
                XML_PROLOGUE.matcher(letters.replaceAll("[^\\x01-\\x7F]", "")).replaceAll(""));
        return root.lookingAt() ? root.group(1) : "";
    }
}
