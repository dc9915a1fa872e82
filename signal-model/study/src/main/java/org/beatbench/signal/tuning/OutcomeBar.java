package org.beatbench.signal.tuning;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Outcome;

/** How the judged beats of one record, or of one beat type, came out. */
public final class OutcomeBar {
    /** The name of the bar for detections that have no reference beat. */
    public static final String NO_BEAT = "none";

    private final String name;
    private final List<Findings> records;
    private final Predicate<ComparedBeat> member;
    private final long[] counts = new long[Outcome.values().length];

    private OutcomeBar(String name, List<Findings> records, Predicate<ComparedBeat> member) {
        this.name = name;
        this.records = records;
        this.member = member;
    }

    public static List<OutcomeBar> byRecord(List<Findings> records) {
        return records.stream()
                .map(findings -> {
                    OutcomeBar bar = new OutcomeBar(findings.recordName(), List.of(findings), beat -> true);
                    findings.beats()
                            .forEach(beat -> bar.counts[findings.outcome(beat).ordinal()]++);
                    return bar;
                })
                .toList();
    }

    /** A bar for each reference symbol that is judged, the commonest first. */
    public static List<OutcomeBar> byType(List<Findings> records) {
        Map<String, OutcomeBar> bars = new HashMap<>();
        Function<String, OutcomeBar> create =
                type -> new OutcomeBar(type, records, beat -> typeOf(beat).equals(type));
        for (Findings findings : records) {
            for (ComparedBeat beat : findings.beats()) {
                if (beat.judged()) {
                    bars.computeIfAbsent(typeOf(beat), create)
                            .counts[findings.outcome(beat).ordinal()]++;
                }
            }
        }
        return bars.values().stream()
                .sorted(Comparator.comparingLong(OutcomeBar::total).reversed().thenComparing(OutcomeBar::name))
                .toList();
    }

    public static String typeOf(ComparedBeat beat) {
        Annotation reference = beat.reference();
        return reference == null ? NO_BEAT : reference.type().isBeat() ? reference.symbol() : reference.text();
    }

    public String name() {
        return name;
    }

    public long count(Outcome outcome) {
        return counts[outcome.ordinal()];
    }

    public long total() {
        return Arrays.stream(counts).sum() - count(Outcome.NOT_JUDGED);
    }

    public long errors() {
        return Arrays.stream(Outcome.values())
                .filter(Outcome::isError)
                .mapToLong(this::count)
                .sum();
    }

    public List<FoundBeat> beats(Predicate<Outcome> wanted) {
        return FoundBeat.where(records, (findings, beat) -> member.test(beat) && wanted.test(findings.outcome(beat)));
    }
}
