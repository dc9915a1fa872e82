package org.beatbench.signal.scoring;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;

/** One annotator's marks as EC57's comparison of runs sees them, for one class of run. */
final class RunMarks {
    /** What a mark does to a run. */
    enum Effect {
        EXTENDS,
        /** A beat of another class. */
        ENDS,
        /** The start of unreadable signal, which ends an episode too. */
        SHUTS_DOWN,
        /** The start of fibrillation of this class, which is a run of the greatest length. */
        OPENS,
        CLOSES,
        /** The start of the other class's fibrillation. */
        OPENS_OTHER
    }

    record Mark(long sample, Effect effect) {}

    private RunMarks() {}

    /** Fusion beats belong to ventricular runs, and normal beats in AF or atrial flutter to supraventricular ones. */
    static List<Mark> of(List<Annotation> annotations, BeatClass kind, ClassMapping mapping) {
        List<Mark> marks = new ArrayList<>();
        Optional<BeatClass> fibrillating = Optional.empty();
        boolean unreadable = false;
        for (Annotation mark : annotations) {
            Optional<BeatClass> beat = mapping.classOf(mark.type());
            Optional<BeatClass> next = fibrillation(mark, fibrillating);
            boolean shut = mark.symbol().equals("~") ? PreparedBeats.startsShutdown(mark) : unreadable;
            if (beat.isPresent()) {
                BeatClass own = beat.get() == BeatClass.F
                        ? BeatClass.V
                        : beat.get() == BeatClass.N && fibrillating.equals(Optional.of(BeatClass.S))
                                ? BeatClass.S
                                : beat.get();
                marks.add(new Mark(mark.sample(), own == kind ? Effect.EXTENDS : Effect.ENDS));
            } else if (shut && !unreadable) {
                marks.add(new Mark(mark.sample(), Effect.SHUTS_DOWN));
            } else if (next.isPresent() && !next.equals(fibrillating)) {
                marks.add(new Mark(mark.sample(), next.get() == kind ? Effect.OPENS : Effect.OPENS_OTHER));
            } else if (next.isEmpty() && fibrillating.equals(Optional.of(kind))) {
                marks.add(new Mark(mark.sample(), Effect.CLOSES));
            }
            fibrillating = next;
            unreadable = shut;
        }
        return marks;
    }

    /** Returns the class whose chambers fibrillate after a mark. */
    private static Optional<BeatClass> fibrillation(Annotation mark, Optional<BeatClass> before) {
        return switch (mark.symbol()) {
            case "[" -> Optional.of(BeatClass.V);
            case "]" -> before.filter(kind -> kind != BeatClass.V);
            case "+" ->
                mark.text().startsWith("(AF")
                        ? Optional.of(BeatClass.S)
                        : mark.text().startsWith("(VF") ? Optional.of(BeatClass.V) : Optional.empty();
            default -> before;
        };
    }
}
