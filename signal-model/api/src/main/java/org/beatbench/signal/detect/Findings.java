package org.beatbench.signal.detect;

import java.util.List;
import java.util.function.BiPredicate;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Comparison;
import org.beatbench.signal.scoring.Confusion;
import org.beatbench.signal.scoring.Outcome;
import org.jspecify.annotations.Nullable;

/** A detection beside the reference, at one threshold. Moving the threshold computes nothing again. */
public record Findings(Detection detection, Comparison comparison, float threshold) {
    public Findings at(Threshold choice) {
        return new Findings(detection, comparison, detection.threshold(choice));
    }

    public String recordName() {
        return detection.record().name();
    }

    public List<ComparedBeat> beats() {
        return comparison.beats();
    }

    /** Returns the detector's label at this threshold; null where it found no beat. */
    public @Nullable BeatClass label(ComparedBeat beat) {
        return beat.detected() ? detection.scores().label(beat.detection(), threshold) : null;
    }

    /** Returns the detector's score; NaN where it found no beat or could not score it. */
    public float score(ComparedBeat beat) {
        return beat.detected() ? detection.scores().scores()[beat.detection()] : Float.NaN;
    }

    /** Whether the detector calls the beat abnormal. A paced beat does not count as abnormal. */
    public boolean flagged(ComparedBeat beat) {
        return beat.detected() && label(beat) != BeatClass.N && !isPaced(beat);
    }

    public boolean isPaced(ComparedBeat beat) {
        return beat.detected() && detection.isPaced(beat.detection(), threshold);
    }

    /** Classifies the beats again with a reviewer's hints, and returns this same object if that changes nothing. */
    @SuppressWarnings("ReferenceEquality")
    public Findings around(Hints hints, Engine engine, Progress progress) {
        Detection again = detection.around(hints, engine, progress);
        return again == detection ? this : new Findings(again, comparison, threshold);
    }

    public Outcome outcome(ComparedBeat beat) {
        return beat.outcome(label(beat));
    }

    public long count(Outcome outcome) {
        return beats().stream().filter(beat -> outcome(beat) == outcome).count();
    }

    /** The share of the detector's beats that it flags. */
    public double flaggedShare() {
        return (double) beats().stream().filter(this::flagged).count() / Math.max(1, detection.samples().length);
    }

    /** Counts the judged beats of several records. */
    public static Confusion confusion(List<Findings> records) {
        Confusion all = new Confusion();
        Resample.each(records, Confusion.class, one -> confusion(List.of(one), (findings, index) -> true))
                .forEach(all::addAll);
        return all;
    }

    /** Counts the judged beats that {@code keep} accepts, by their index in their record. */
    public static Confusion confusion(List<Findings> records, BiPredicate<Findings, Integer> keep) {
        Confusion confusion = new Confusion();
        for (Findings findings : records) {
            for (int index = 0; index < findings.beats().size(); index++) {
                ComparedBeat beat = findings.beats().get(index);
                if (beat.judged() && keep.test(findings, index)) {
                    confusion.add(beat.expected(), findings.label(beat));
                }
            }
        }
        return confusion;
    }
}
