package org.beatbench.formats.clinical;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.beatbench.formats.annotations.AnnotationLimits;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.record.FileStart;

/** Reads ISHNE's annotation file: after a header like the signal's, a letter and a 16-bit distance for each beat. */
final class IshneBeats {
    /** Maps ISHNE's letters to WFDB's symbols. X is an artefact, and C a calibration pulse. */
    private static final Map<Character, String> SYMBOLS =
            Map.of('N', "N", 'V', "V", 'S', "S", 'B', "B", 'P', "/", 'F', "F", 'X', "|", 'C', "|");

    private IshneBeats() {}

    static boolean areIn(Path file) {
        return FileStart.of(file).has(0, "ANN  1.0");
    }

    static AnnotationSet read(Path file) {
        ByteBuffer bytes = ByteBuffer.wrap(AnnotationLimits.read(file)).order(ByteOrder.LITTLE_ENDIAN);
        long first = IshneReader.HEADER_BYTES + (bytes.limit() < 14 ? 0 : Integer.toUnsignedLong(bytes.getInt(10)));
        if (first + 4 > bytes.limit()) {
            throw new BadInputException(file, "is cut short within its header");
        }
        long sample = Integer.toUnsignedLong(bytes.getInt((int) first));
        List<Annotation> marks = new ArrayList<>();
        for (int at = (int) first + 4; at + 4 <= bytes.limit(); at += 4) {
            char letter = (char) Byte.toUnsignedInt(bytes.get(at));
            sample += bytes.getChar(at + 2);
            // An exclamation mark only carries a distance that 16 bits cannot hold.
            if (letter != '!') {
                AnnotationLimits.add(
                        file, marks, Annotation.of(sample, AnnotationType.of(SYMBOLS.getOrDefault(letter, "Q"))));
            }
        }
        return new AnnotationSet(List.copyOf(marks), List.of());
    }
}
