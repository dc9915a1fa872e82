package org.beatbench.signal.tuning.baseline;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.files.csv.CsvText;
import org.beatbench.signal.strips.WholeStrip;
import org.beatbench.signal.tuning.OutcomeBar;

/** A beat that a baseline and a detector label differently, or that only one of them has. */
public record ChangedBeat(Optional<FoundBeat> before, Optional<FoundBeat> after) {
    /** What the change does. It is {@code OTHER} if both are wrong, or the beat is not scored. */
    public enum Effect {
        FIXED,
        BROKEN,
        OTHER
    }

    public Effect effect() {
        boolean was = before.filter(beat -> beat.outcome().isError()).isPresent();
        boolean is = after.filter(beat -> beat.outcome().isError()).isPresent();
        return was == is ? Effect.OTHER : was ? Effect.FIXED : Effect.BROKEN;
    }

    /** Returns the beat as the detector has it or, if that lacks it, as the baseline has. */
    public FoundBeat beat() {
        return after.or(() -> before).orElseThrow();
    }

    public static long count(List<ChangedBeat> changes, Effect effect) {
        return changes.stream().filter(change -> change.effect() == effect).count();
    }

    /** Returns changes as CSV. A side that has no beat at a place has empty cells there. */
    public static String csv(List<ChangedBeat> changes) {
        StringBuilder text =
                new StringBuilder("record,sample,change,reference,old_label,new_label,old_score,new_score\n");
        for (ChangedBeat change : changes) {
            Annotation mark = change.beat().beat().reference();
            text.append(CsvText.row(List.of(
                    CsvText.guarded(change.beat().record().name()),
                    change.beat().sample(),
                    change.effect().name().toLowerCase(Locale.ROOT),
                    mark == null
                            ? ""
                            : CsvText.guarded(OutcomeBar.typeOf(change.beat().beat())),
                    label(change.before),
                    label(change.after),
                    score(change.before),
                    score(change.after))));
        }
        return text.toString();
    }

    private static String label(Optional<FoundBeat> side) {
        return side.flatMap(beat -> WholeStrip.of(beat.findings())
                        .map(strip -> strip.call().word())
                        .or(() -> Optional.ofNullable(beat.findings().label(beat.beat()))
                                .map(kind -> kind != BeatClass.N
                                                && beat.findings().detection().isRhythmic()
                                        ? "AF"
                                        : kind.name())))
                .orElse("");
    }

    private static String score(Optional<FoundBeat> side) {
        return side.map(beat -> beat.findings().score(beat.beat()))
                .filter(Float::isFinite)
                .map(Decimal::exactFloat)
                .orElse("");
    }
}
