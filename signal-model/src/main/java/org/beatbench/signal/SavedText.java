package org.beatbench.signal;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Decodes text as editors save it: by its byte-order mark, else as UTF-16 if it looks so, else as UTF-8, else as
 * Windows-1252.
 */
public final class SavedText {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Pattern LITTLE_ENDIAN = Pattern.compile("([02-7][^0]00|[2-7]000){4}");
    private static final Pattern BIG_ENDIAN = Pattern.compile("(00[02-7][^0]|00[2-7]0){4}");
    private static final int SNIFFED_BYTES = 1 << 18;

    /**
     * Matches signs of another encoding: four bytes past ASCII in a row, a character of UTF-8, or a byte that
     * Windows-1252 does not use in words.
     */
    private static final Pattern NOT_WESTERN =
            Pattern.compile("[\\x80-\\xFF]{4}|[\\xC2-\\xD1][\\x80-\\xBF]|[\\x81\\x83\\x8D\\x8F\\x90\\x9D]");

    private SavedText() {}

    public static String decode(byte[] bytes) {
        String text = new String(bytes, charsetOf(bytes, true));
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /**
     * As {@link #decode}, for text that will be stored. A file does not say its code page, so one that does not look
     * Western, or that is UTF-8 but for a few bytes, is refused rather than garbled.
     */
    public static String decodeSurely(Path file, byte[] bytes) {
        String text = decode(bytes);
        Matcher odd = NOT_WESTERN.matcher(new String(bytes, StandardCharsets.ISO_8859_1));
        if (charsetOf(bytes, true).equals(WESTERN) && odd.find() && text.indexOf('\0') < 0) {
            throw new BadInputException(
                    file,
                    "line " + text.substring(0, odd.start() + 1).lines().count()
                            + ": the text is neither UTF-8 nor Western European; save the file as UTF-8");
        }
        return text;
    }

    /** Opens a text file of any size, and judges its encoding by its start. A byte-order mark is left in the text. */
    public static Reader open(Path file) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(file));
        in.mark(SNIFFED_BYTES);
        byte[] start = in.readNBytes(SNIFFED_BYTES);
        in.reset();
        return new InputStreamReader(in, charsetOf(start, start.length < SNIFFED_BYTES));
    }

    private static Charset charsetOf(byte[] bytes, boolean whole) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(8, bytes.length));
        if (start.startsWith("fffe0000") || start.startsWith("0000feff")) {
            return Charset.forName("UTF-32");
        }
        if (start.startsWith("fffe") || LITTLE_ENDIAN.matcher(start).matches()) {
            return StandardCharsets.UTF_16LE;
        }
        if (start.startsWith("feff") || BIG_ENDIAN.matcher(start).matches()) {
            return StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8
                        .newDecoder()
                        .decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), whole)
                        .isError()
                ? WESTERN
                : StandardCharsets.UTF_8;
    }
}
