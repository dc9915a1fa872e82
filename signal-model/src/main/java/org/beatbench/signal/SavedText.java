package org.beatbench.signal;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decodes text as editors save it: by its byte-order mark, else as UTF-8, else as Windows-1252. */
public final class SavedText {
    /** Four bytes past ASCII in a row, a character of UTF-8, or a byte that Windows-1252 does not use in words. */
    private static final Pattern NOT_WESTERN =
            Pattern.compile("[\\x80-\\xFF]{4}|[\\xC2-\\xD1][\\x80-\\xBF]|[\\x81\\x83\\x8D\\x8F\\x90\\x9D]");

    private SavedText() {}

    /**
     * As {@link #decode}, for text that will be stored. A file does not say its code page, so one that does not look
     * Western, or that is UTF-8 but for a few bytes, is refused rather than garbled.
     */
    public static String decodeSurely(Path file, byte[] bytes) {
        String text = decode(bytes);
        Matcher odd = NOT_WESTERN.matcher(new String(bytes, StandardCharsets.ISO_8859_1));
        if (text.length() == bytes.length && odd.find() && text.indexOf('\0') < 0) {
            throw new BadInputException(
                    file,
                    "line " + text.substring(0, odd.start() + 1).lines().count()
                            + ": the text is neither UTF-8 nor Western European; save the file as UTF-8");
        }
        return text;
    }

    public static String decode(byte[] bytes) {
        if (bytes.length >= 2) {
            int first = (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
            if (first == 0xFFFE || first == 0xFEFF) {
                return new String(bytes, StandardCharsets.UTF_16);
            }
        }
        try {
            String text = StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
