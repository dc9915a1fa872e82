package org.beatbench.formats.annotations;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.MultiRate;
import org.beatbench.signal.record.file.MarkFit;

/** Reads and writes annotation files in the MIT format of WFDB's annot(5), and reads rdann's listings of them. */
public final class AnnotationFile {
    private static final int NOTE = 22;
    private static final String RESOLUTION = "## time resolution:";
    private static final String DEFINITIONS = "## annotation type definitions";
    private static final String DEFINITIONS_END = "## end of definitions";
    private static final Pattern DEFINITION = Pattern.compile("([1-4]?\\d)\\s+(\\S+)\\s*(.*)");

    private AnnotationFile() {}

    /**
     * Reads a file's marks with their times as the record's samples, whether the file counts frames or has a resolution
     * of its own.
     */
    public static AnnotationSet read(Path file, EcgRecord record) {
        return MarkFit.withinLength(
                file, read(file, record.rateHz(), MultiRate.of(record).size()), record);
    }

    public static OptionalDouble resolutionOf(Path file) {
        return decode(file).all().stream()
                .limit(1)
                .map(mark -> mark.text().strip())
                .filter(text -> text.startsWith(RESOLUTION))
                .mapToDouble(text ->
                        resolution(file, text.substring(RESOLUTION.length()).strip()))
                .findFirst();
    }

    private static AnnotationSet decode(Path file) {
        return AnnotationDecoder.decode(file, AnnotationLimits.read(file));
    }

    public static AnnotationSet read(Path file, double rateHz, int frameSize) {
        if (AnnotationText.isIn(file)) {
            AnnotationSet listed = AnnotationText.read(file, rateHz / frameSize);
            return new AnnotationSet(
                    listed.all().stream()
                            .map(mark -> new Annotation(
                                    mark.sample() * frameSize,
                                    mark.type(),
                                    mark.subtype(),
                                    mark.channel(),
                                    mark.number(),
                                    mark.text()))
                            .toList(),
                    listed.warnings());
        }
        AnnotationSet stored = decode(file);
        Map<Integer, AnnotationType> defined = new HashMap<>();
        List<Annotation> marks = new ArrayList<>(stored.all().size());
        double framesPerTick = frameSize;
        boolean defining = false;
        for (Annotation mark : stored.all()) {
            boolean preamble =
                    marks.isEmpty() && mark.sample() == 0 && mark.type().code() == NOTE;
            String text = mark.text().strip();
            if (preamble && text.startsWith(RESOLUTION)) {
                framesPerTick = rateHz
                        / resolution(file, text.substring(RESOLUTION.length()).strip());
            } else if (preamble && (text.equals(DEFINITIONS) || text.equals(DEFINITIONS_END))) {
                defining = text.equals(DEFINITIONS);
            } else if (preamble && defining) {
                Matcher parts = DEFINITION.matcher(text);
                if (parts.matches()) {
                    int code = Integer.parseInt(parts.group(1));
                    defined.put(code, new AnnotationType(code, parts.group(2), parts.group(3)));
                }
            } else if (mark.type().code() != 0) {
                marks.add(new Annotation(
                        Math.round(mark.sample() * framesPerTick),
                        defined.getOrDefault(mark.type().code(), mark.type()),
                        mark.subtype(),
                        mark.channel(),
                        mark.number(),
                        mark.text()));
            }
        }
        marks.sort(Comparator.comparingLong(Annotation::sample));
        return new AnnotationSet(marks, stored.warnings());
    }

    public static void write(Path file, List<Annotation> annotations) {
        write(file, annotations, OptionalDouble.empty());
    }

    /**
     * Returns the bytes of an annotation file. They state the resolution if the record's samples are not its frames.
     */
    public static byte[] bytes(Path file, List<Annotation> annotations, EcgRecord record) {
        return bytes(
                file,
                annotations,
                MultiRate.of(record).size() > 1 ? OptionalDouble.of(record.rateHz()) : OptionalDouble.empty());
    }

    public static void write(Path file, List<Annotation> annotations, OptionalDouble resolutionHz) {
        WholeFile.replace(file, bytes(file, annotations, resolutionHz));
    }

    private static byte[] bytes(Path file, List<Annotation> annotations, OptionalDouble resolutionHz) {
        List<Annotation> marks = new ArrayList<>();
        resolutionHz.ifPresent(rateHz -> marks.add(note(RESOLUTION + " " + Decimal.exact(rateHz))));
        List<AnnotationType> custom = annotations.stream()
                .map(Annotation::type)
                .distinct()
                .filter(type -> !type.equals(AnnotationType.of(type.code())))
                .toList();
        if (!custom.isEmpty()) {
            marks.add(note(DEFINITIONS));
            custom.forEach(type -> marks.add(note(type.code() + " " + type.symbol() + " " + type.description())));
            marks.add(note(DEFINITIONS_END));
        }
        marks.addAll(annotations);
        return AnnotationEncoder.encode(file, marks);
    }

    private static Annotation note(String text) {
        return new Annotation(0, AnnotationType.of(NOTE), 0, 0, 0, text);
    }

    private static double resolution(Path file, String text) {
        if (!text.matches("\\d{1,12}(\\.\\d*)?([eE]\\+?\\d\\d?)?")
                || !(Double.parseDouble(text) >= 1e-6 && Double.parseDouble(text) <= 1e12)) {
            throw new BadInputException(file, "its time resolution '" + text + "' is not a positive number");
        }
        return Double.parseDouble(text);
    }
}
