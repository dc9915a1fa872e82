package org.beatbench.board.compare;

import java.util.List;
import org.beatbench.board.runs.RunRecord;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.scoring.ComparedBeat;

/** The beats of one record that a run is to compare. */
public record RunPart(Findings findings, List<ComparedBeat> beats) {
    /**
     * Takes at most {@code limit} of the beats that have a model input, from sample {@code from} up to but excluding
     * {@code to}.
     */
    public static RunPart of(Findings findings, long from, long to, long limit) {
        return new RunPart(
                findings,
                findings.beats().stream()
                        .filter(beat -> beat.sample() >= from && beat.sample() < to)
                        .filter(beat -> !Float.isNaN(findings.score(beat)))
                        .limit(limit)
                        .toList());
    }

    /** As {@link #of}, but fails if there is no such beat. */
    public static RunPart some(Findings findings, long from, long to, long limit) {
        RunPart part = of(findings, from, to, limit);
        if (part.beats.isEmpty()) {
            throw new BadInputException(
                    findings.detection().record().path(),
                    "has no beat to compare" + (from > 0 ? " from sample " + from : "")
                            + (to < Long.MAX_VALUE ? " up to sample " + to : ""));
        }
        return part;
    }

    public static RunPart whole(Findings findings) {
        return of(findings, Long.MIN_VALUE, Long.MAX_VALUE, Long.MAX_VALUE);
    }

    public EcgRecord record() {
        return findings.detection().record();
    }

    /** Returns this part without its first {@code count} beats. */
    RunPart after(int count) {
        return new RunPart(findings, beats.subList(Math.min(count, beats.size()), beats.size()));
    }

    /** Describes a part that has beats, as the record with this number in a run. */
    public RunRecord described(int number) {
        Detection detection = findings.detection();
        EcgRecord record = record();
        return new RunRecord(
                number,
                RecordIdentity.of(record).key(),
                record.name(),
                record.title(),
                record.rateHz(),
                findings.threshold(),
                detection.lead() < 0 ? "" : record.leads().get(detection.lead()).name(),
                detection.beatSource(),
                detection.samples().length,
                beats.get(0).sample(),
                beats.size());
    }
}
