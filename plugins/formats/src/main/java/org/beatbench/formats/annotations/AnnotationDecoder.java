package org.beatbench.formats.annotations;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.files.SavedText;

/** Turns the words of an annotation file into marks, in file order and in the file's own time. */
public final class AnnotationDecoder {
    private final Path file;
    private final ByteBuffer in;
    private final List<Annotation> marks = new ArrayList<>();
    private long time;
    private int channel;
    private int number;

    private AnnotationDecoder(Path file, byte[] bytes) {
        this.file = file;
        in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    public static AnnotationSet decode(Path file, byte[] bytes) {
        if (isText(bytes)) {
            throw new BadInputException(file, "is text, such as a header or a web page, not a WFDB annotation file");
        }
        return new AnnotationDecoder(file, bytes).decode();
    }

    /**
     * Whether the bytes start as plain text. An annotation file does not: a normal beat's word has a control character
     * as its high byte, and the file ends in zeros.
     */
    private static boolean isText(byte[] bytes) {
        return bytes.length > 4
                && SavedText.decode(Arrays.copyOf(bytes, Math.min(bytes.length, 4096)))
                        .chars()
                        .allMatch(c -> c >= ' ' || c == '\n' || c == '\r' || c == '\t');
    }

    private AnnotationSet decode() {
        try {
            for (int word = word(); word != 0; word = word()) {
                take(word >> AnnotationWord.ARGUMENT_BITS, word & AnnotationWord.MAX_ARGUMENT);
            }
        } catch (BufferUnderflowException cut) {
            if (marks.isEmpty()) {
                throw new BadInputException(file, "is cut short before its first annotation", cut);
            }
            return new AnnotationSet(
                    marks,
                    List.of(file + ": the annotation file is cut short: it ends without an end mark after "
                            + marks.size() + " annotations"));
        }
        while (in.hasRemaining()) {
            if (in.get() != 0) {
                throw notAnnotations("data follows the end mark");
            }
        }
        return new AnnotationSet(marks, List.of());
    }

    private void take(int code, int argument) {
        if (code <= AnnotationType.MAX_CODE) {
            time += argument;
            AnnotationLimits.add(file, marks, new Annotation(time, AnnotationType.of(code), 0, channel, number, ""));
        } else if (code == AnnotationWord.SKIP) {
            int high = word();
            time += high << 16 | word();
        } else {
            amendLast(code, argument);
        }
    }

    /** Sets a field of the last mark. Channel and number carry over to later marks; subtype and text do not. */
    private void amendLast(int code, int argument) {
        if (marks.isEmpty()) {
            throw notAnnotations("it does not begin with an annotation");
        }
        Annotation last = marks.get(marks.size() - 1);
        int subtype = last.subtype();
        String text = last.text();
        switch (code) {
            case AnnotationWord.NUMBER -> number = (byte) argument;
            case AnnotationWord.SUBTYPE -> subtype = (byte) argument;
            case AnnotationWord.CHANNEL -> channel = argument & 0xFF;
            case AnnotationWord.TEXT -> text = text(argument);
            default -> throw notAnnotations("it has the unknown code " + code);
        }
        marks.set(marks.size() - 1, new Annotation(last.sample(), last.type(), subtype, channel, number, text));
    }

    private String text(int length) {
        byte[] padded = new byte[length + (length & 1)];
        in.get(padded);
        int end = 0;
        while (end < length && padded[end] != 0) {
            end++;
        }
        // The same few texts come again and again.
        return SavedText.decode(Arrays.copyOf(padded, end)).intern();
    }

    private int word() {
        return Short.toUnsignedInt(in.getShort());
    }

    private BadInputException notAnnotations(String why) {
        return new BadInputException(
                file, "is damaged or not a WFDB annotation file: " + why + " (byte " + in.position() + ")");
    }
}
