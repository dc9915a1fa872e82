package org.beatbench.formats.annotations;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;

/** Turns marks into the words of an annotation file. */
public final class AnnotationEncoder {
    private static final int MAX_TEXT_BYTES = 255;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    private AnnotationEncoder() {}

    public static byte[] encode(Path file, List<Annotation> marks) {
        AnnotationEncoder encoder = new AnnotationEncoder();
        Annotation previous = Annotation.of(0, AnnotationType.of(0));
        for (Annotation mark : marks) {
            byte[] text = mark.text().getBytes(StandardCharsets.UTF_8);
            if (text.length > MAX_TEXT_BYTES) {
                throw new BadInputException(
                        file, "the text at sample " + mark.sample() + " is over the format's limit of 255 bytes");
            }
            encoder.append(mark, previous, text);
            previous = mark;
        }
        encoder.word(0);
        return encoder.out.toByteArray();
    }

    private void append(Annotation mark, Annotation previous, byte[] text) {
        long step = mark.sample() - previous.sample();
        while (step < 0 || step > AnnotationWord.MAX_ARGUMENT) {
            int skip = (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, step));
            word(AnnotationWord.SKIP, 0);
            word(skip >> 16);
            word(skip);
            step -= skip;
        }
        word(mark.type().code(), (int) step);
        if (mark.subtype() != 0) {
            word(AnnotationWord.SUBTYPE, mark.subtype());
        }
        if (mark.channel() != previous.channel()) {
            word(AnnotationWord.CHANNEL, mark.channel());
        }
        if (mark.number() != previous.number()) {
            word(AnnotationWord.NUMBER, mark.number());
        }
        if (text.length > 0) {
            word(AnnotationWord.TEXT, text.length);
            out.writeBytes(Arrays.copyOf(text, text.length + (text.length & 1)));
        }
    }

    private void word(int code, int argument) {
        word(code << AnnotationWord.ARGUMENT_BITS | (argument & AnnotationWord.MAX_ARGUMENT));
    }

    private void word(int value) {
        out.write(value);
        out.write(value >> 8);
    }
}
