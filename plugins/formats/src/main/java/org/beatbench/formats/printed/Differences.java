package org.beatbench.formats.printed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.files.csv.CsvText;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Comparison;

/**
 * Printed results beside the desktop's run of a model, beat by beat.
 *
 * @param delayMs how much later than the desktop's beats the results lie; NaN if they do not lie on them
 */
public record Differences(Detection firmware, Detection desktop, List<Pair> pairs, double delayMs) {
    private static final int FARTHEST_BEATS = 3;

    /** One beat on both sides. A label is empty, and its score NaN, on the side that has no beat here. */
    public record Pair(long sample, String firmware, String desktop, float firmwareScore, float desktopScore) {
        public boolean isPaired() {
            return !firmware.isEmpty() && !desktop.isEmpty();
        }

        public boolean differs() {
            return !firmware.equals(desktop);
        }
    }

    /**
     * Pairs the two sides' beats. Where either side tells only normal from abnormal, no more is compared. The desktop's
     * beats after the last result are left out.
     */
    public static Differences of(LabResults results, Detection desktop, float threshold) {
        if (results instanceof RhythmClassifier != desktop.isRhythmic()) {
            throw new SettingException(
                    "one side tells AF from other rhythms and the other labels beats, so they cannot be compared; "
                            + desktop.detector().id() + " is not the firmware's model");
        }
        PlacedResults placed = results.place(desktop);
        Detection firmware = results.detection(placed, desktop);
        Vocabulary words = Vocabulary.of(Vocabulary.of(results) == Vocabulary.TWO_WAY ? results : desktop.detector());
        boolean coarse = words != Vocabulary.CLASSES && words != Vocabulary.WITH_PACED;
        BiFunction<BeatClass, Float, String> name = (label, score) -> Float.isNaN(score) && desktop.isRhythmic()
                ? ""
                : coarse
                        ? words.label(label == BeatClass.N ? label : BeatClass.Q)
                                .symbol()
                        : label.name();
        Reference theirs = new Reference(
                "desktop",
                new AnnotationSet(
                        Arrays.stream(desktop.samples())
                                .mapToObj(sample -> Annotation.of(sample, BeatClass.N.type()))
                                .toList(),
                        List.of()),
                List.of(),
                List.of());
        long end = placed.areBeats()
                ? placed.samples()[placed.samples().length - 1]
                        + Math.round(
                                Comparison.SAME_BEAT_SECONDS * desktop.record().rateHz())
                : Long.MAX_VALUE;
        List<Pair> pairs = new ArrayList<>();
        for (ComparedBeat beat : Comparison.of(
                        theirs,
                        firmware.samples(),
                        desktop.record().rateHz(),
                        desktop.record().length(),
                        type -> Optional.of(BeatClass.N))
                .beats()) {
            int own = beat.reference() == null ? -1 : Arrays.binarySearch(desktop.samples(), beat.sample());
            float printed = beat.detected() ? firmware.scores().scores()[beat.detection()] : Float.NaN;
            float computed = own < 0 ? Float.NaN : desktop.scores().scores()[own];
            if (beat.sample() <= end) {
                pairs.add(new Pair(
                        beat.sample(),
                        beat.detected()
                                ? name.apply(
                                        firmware.scores()
                                                .label(
                                                        beat.detection(),
                                                        results.model().threshold()),
                                        printed)
                                : "",
                        own < 0 ? "" : name.apply(desktop.scores().label(own, threshold), computed),
                        printed,
                        computed));
            }
        }
        return new Differences(firmware, desktop, List.copyOf(pairs), placed.delayMs());
    }

    public long count(Predicate<Pair> which) {
        return pairs.stream().filter(which).count();
    }

    /** Returns by how many beats the firmware's labels come late, if shifting them fits far better; else 0. */
    public int lateBeats() {
        IntToLongFunction differing = late -> IntStream.range(Math.max(0, late), pairs.size() + Math.min(0, late))
                .filter(i -> !pairs.get(i).firmware.equals(pairs.get(i - late).desktop))
                .count();
        long plain = differing.applyAsLong(0);
        int best = IntStream.rangeClosed(-FARTHEST_BEATS, FARTHEST_BEATS)
                .boxed()
                .min(Comparator.comparingLong(differing::applyAsLong))
                .orElseThrow();
        boolean farBetter =
                plain >= 6 && count(Pair::isPaired) > 0.9 * pairs.size() && 2 * differing.applyAsLong(best) < plain;
        return farBetter ? best : 0;
    }

    public String inWords() {
        int late = lateBeats();
        return "Of " + Decimal.grouped(count(Pair::isPaired)) + " beats that both have, "
                + Decimal.grouped(count(pair -> pair.isPaired() && pair.differs())) + " are labelled differently. "
                + Decimal.grouped(count(pair -> pair.desktop.isEmpty() && pair.differs()))
                + " are only the firmware's, and "
                + Decimal.grouped(count(pair -> pair.firmware.isEmpty() && pair.differs())) + " only the desktop's."
                + (Double.isNaN(delayMs)
                        ? ""
                        : " The firmware's constant delay is " + PlacedResults.milliseconds(delayMs) + ".")
                + (late == 0
                        ? ""
                        : " Its labels fit far better " + Math.abs(late) + (Math.abs(late) == 1 ? " beat " : " beats ")
                                + (late > 0
                                        ? "earlier: it prints each with a later beat's time."
                                        : "later: it prints each with an earlier beat's time."));
    }

    public String csv() {
        Function<Float, String> cell = score -> Float.isFinite(score) ? Decimal.exactFloat(score) : "";
        return "sample,firmware_label,desktop_label,differs,firmware_score,desktop_score\n"
                + pairs.stream()
                        .map(pair -> CsvText.row(List.of(
                                pair.sample,
                                pair.firmware,
                                pair.desktop,
                                pair.differs() ? 1 : 0,
                                cell.apply(pair.firmwareScore),
                                cell.apply(pair.desktopScore))))
                        .collect(Collectors.joining());
    }
}
