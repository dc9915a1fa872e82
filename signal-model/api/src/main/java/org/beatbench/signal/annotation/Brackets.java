package org.beatbench.signal.annotation;

import java.util.List;
import java.util.stream.Stream;
import org.beatbench.signal.Periods;

/** Ventricular flutter and fibrillation as WFDB marks it: from a {@code [} to the next {@code ]}. */
public final class Brackets {
    private Brackets() {}

    /** Returns the periods between brackets. A bracket that is never closed holds up to {@code end}. */
    public static Periods of(List<Annotation> marks, long end) {
        Stream.Builder<Periods.Period> periods = Stream.builder();
        Annotation open = null;
        for (Annotation mark : marks) {
            if (open == null && mark.type().code() == AnnotationType.VF_START.code()) {
                open = mark;
            } else if (open != null && mark.type().code() == AnnotationType.VF_END.code()) {
                periods.add(new Periods.Period(open.sample(), mark.sample()));
                open = null;
            }
        }
        if (open != null) {
            periods.add(new Periods.Period(open.sample(), end));
        }
        return Periods.of(periods.build());
    }

    /** As {@link #of}, but a file without brackets, such as those of vfdb, may name the rhythm instead. */
    public static Periods orRhythms(List<Annotation> marks, long end) {
        Periods bracketed = of(marks, end);
        return !bracketed.all().isEmpty()
                ? bracketed
                : Periods.of(Rhythm.of(marks, end).stream()
                        .filter(rhythm -> rhythm.text().startsWith("(VF"))
                        .map(rhythm -> new Periods.Period(rhythm.from(), rhythm.to())));
    }

    public static List<Annotation> marks(Periods periods) {
        return periods.all().stream()
                .flatMap(period -> Stream.of(
                        Annotation.of(period.from(), AnnotationType.VF_START),
                        Annotation.of(period.to(), AnnotationType.VF_END)))
                .toList();
    }
}
