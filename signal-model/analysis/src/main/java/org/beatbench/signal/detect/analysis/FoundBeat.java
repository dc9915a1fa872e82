package org.beatbench.signal.detect.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.RecordClock;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Outcome;
import org.jspecify.annotations.Nullable;

/** One beat of a record's findings, for lists that span records. */
public record FoundBeat(Findings findings, int index) {
    /** The beats that {@code wanted} accepts, record by record in time order. */
    public static List<FoundBeat> where(List<Findings> records, BiPredicate<Findings, ComparedBeat> wanted) {
        List<FoundBeat> found = new ArrayList<>();
        for (Findings findings : records) {
            for (int index = 0; index < findings.beats().size(); index++) {
                if (wanted.test(findings, findings.beats().get(index))) {
                    found.add(new FoundBeat(findings, index));
                }
            }
        }
        return found;
    }

    public ComparedBeat beat() {
        return findings.beats().get(index);
    }

    public EcgRecord record() {
        return findings.detection().record();
    }

    public long sample() {
        return beat().sample();
    }

    public double seconds() {
        return sample() / record().rateHz();
    }

    /** Returns the beat's time as the record's clock shows it. */
    public String time(int places) {
        return RecordClock.of(record()).format(seconds(), places);
    }

    /** Returns where it is: a beat's time, or a strip's name. */
    public String place() {
        return Vocabulary.of(findings.detection().detector()) == Vocabulary.STRIPS ? record().name() : time(1);
    }

    public Outcome outcome() {
        return findings.outcome(beat());
    }

    /** Findings are compared by identity: their own equality would walk through every beat. */
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
        return other instanceof FoundBeat beat
                && beat.findings.comparison() == findings.comparison()
                && beat.index == index;
    }

    @Override
    public int hashCode() {
        return 31 * System.identityHashCode(findings.comparison()) + index;
    }
}
