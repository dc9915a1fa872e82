package org.beatbench.signal.annotation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.file.MarkFit;

/**
 * The labels that a record comes with.
 *
 * @param annotator the annotator that holds the beats; empty if none does
 * @param marks that annotator's marks, or those of {@code atr} if none holds beats
 */
public record Reference(String annotator, AnnotationSet marks, List<Rhythm> rhythms, List<String> notices) {
    public static final Reference NONE =
            new Reference("", new AnnotationSet(List.of(), List.of()), List.of(), List.of());

    /**
     * Reads a record's labels. Rhythms come from {@code atr}, and so do beats unless, as in AFDB, only {@code qrs} has
     * them.
     */
    public static Reference of(EcgRecord record) {
        List<String> annotators = record.annotators();
        AnnotationSet audited = annotators.contains("atr") ? record.annotations("atr") : NONE.marks;
        List<Rhythm> rhythms = Rhythm.of(
                audited.all(),
                record.length() > 0
                        ? record.length()
                        : Stream.of("atr", "qrs")
                                .filter(annotators::contains)
                                .flatMap(name -> record.annotations(name).all().stream())
                                .mapToLong(Annotation::sample)
                                .max()
                                .orElse(0));
        List<String> notices = new ArrayList<>(audited.warnings());
        if (!audited.beats().isEmpty()) {
            MarkFit.offBeats(record, "atr", audited).ifPresent(notices::add);
            return new Reference("atr", audited, rhythms, notices);
        }
        if (annotators.contains("qrs")) {
            AnnotationSet detected = record.annotations("qrs");
            notices.addAll(detected.warnings());
            if (!detected.beats().isEmpty()) {
                notices.add(record.name()
                        + ": the reference beats are those of qrs, which are usually unaudited and all called normal");
                MarkFit.offBeats(record, "qrs", detected).ifPresent(notices::add);
                return new Reference("qrs", detected, rhythms, notices);
            }
        }
        return new Reference("", audited, rhythms, notices);
    }

    /** The beat that is nearest to a sample, if it lies at most {@code reach} samples away. */
    public Optional<Annotation> beatNear(long sample, long reach) {
        List<Annotation> all = marks.all();
        Annotation nearest = null;
        for (int index = PackedMarks.firstFrom(all, sample - reach);
                index < all.size() && all.get(index).sample() <= sample + reach;
                index++) {
            Annotation mark = all.get(index);
            if (mark.type().isBeat()
                    && (nearest == null || Math.abs(mark.sample() - sample) < Math.abs(nearest.sample() - sample))) {
                nearest = mark;
            }
        }
        return Optional.ofNullable(nearest);
    }

    public boolean hasBeats() {
        return !annotator.isEmpty();
    }
}
