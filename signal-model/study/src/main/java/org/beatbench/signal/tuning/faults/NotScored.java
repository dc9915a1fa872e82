package org.beatbench.signal.tuning.faults;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.detect.analysis.FoundBeat;

/** The beats that a detector's figures leave out, and what it called them. */
public final class NotScored {
    private static final int MOST_TYPES = 4;

    private NotScored() {}

    /** Counts the beats of an evaluation's records that it does not cover. */
    public static long count(Figures figures) {
        return figures.id().equals(Figures.WINDOWS)
                ? beats(figures.records()).count()
                : figures.records().stream()
                                .mapToLong(findings -> findings.beats().size())
                                .sum()
                        - figures.confusion().total();
    }

    private static Stream<FoundBeat> beats(List<Findings> records) {
        return FoundBeat.where(records, (findings, beat) -> !beat.judged()).stream();
    }

    /**
     * Says how many beats are left out, and for the commonest types what the detector called them; "" if there are
     * none.
     */
    public static String sentence(Figures figures) {
        long count = count(figures);
        Map<String, List<FoundBeat>> byType = beats(figures.records())
                .collect(Collectors.groupingBy(
                        beat -> Optional.ofNullable(beat.beat().reference())
                                .map(mark -> "of type " + mark.symbol())
                                .orElse("where the reference says nothing"),
                        TreeMap::new,
                        Collectors.toList()));
        long excluded = count - byType.values().stream().mapToLong(List::size).sum();
        return count == 0
                ? ""
                : "Not scored: " + Decimal.counted(count, "beat") + "."
                        + byType.entrySet().stream()
                                .sorted(Comparator.comparingInt(
                                        type -> -type.getValue().size()))
                                .limit(MOST_TYPES)
                                .map(type ->
                                        " " + Decimal.grouped(type.getValue().size()) + " " + type.getKey() + ": "
                                                + calls(type.getValue()) + ".")
                                .collect(Collectors.joining())
                        + (excluded > 0 ? " " + Decimal.grouped(excluded) + " that this protocol excludes." : "");
    }

    private static String calls(List<FoundBeat> beats) {
        return beats.stream()
                .collect(Collectors.groupingBy(
                        beat -> Optional.ofNullable(beat.findings().label(beat.beat()))
                                .map(kind -> Vocabulary.of(
                                                beat.findings().detection().detector())
                                        .label(kind))
                                .map(label -> label == BeatLabel.UNTYPED ? "found" : "called " + label.word())
                                .orElse("not found"),
                        TreeMap::new,
                        Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .map(call -> Decimal.grouped(call.getValue()) + " " + call.getKey())
                .collect(Collectors.joining(", "));
    }
}
