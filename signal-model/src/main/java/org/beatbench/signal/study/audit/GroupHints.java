package org.beatbench.signal.study.audit;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Hints;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.findings.BeatLabel;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.Reviews;
import org.beatbench.signal.study.resolve.Place;
import org.beatbench.signal.study.resolve.Reviewed;

/** Reads from a review what a classifier can adapt to. */
public final class GroupHints {
    private GroupHints() {}

    /** Returns a hint for each beat that was answered as normal, paced or ventricular as part of a group. */
    public static Hints of(Reviewed review) {
        NavigableMap<Long, Hints.Kind> hints = new TreeMap<>();
        for (Place place : review.places().values()) {
            Answer answer = place.answer().orElse(null);
            if (answer == null
                    || answer.kind() != Answer.Kind.BEAT
                    || answer.origin().given() != Origin.Given.GROUP) {
                continue;
            }
            AnnotationType.beat(answer.label()).ifPresent(type -> {
                switch (BeatLabel.of(type)) {
                    case NORMAL -> hints.put(place.sample(), Hints.Kind.NORMAL);
                    case PACED -> hints.put(place.sample(), Hints.Kind.PACED);
                    case VENTRICULAR -> hints.put(place.sample(), Hints.Kind.VENTRICULAR);
                    default -> {}
                }
            });
        }
        return new Hints(hints);
    }

    /** Returns a record's findings with their review, classified again with the hints from that review. */
    public static Audited applied(Findings findings, Reference reference, Reviews all, String reader, Engine engine) {
        Audited plain = Audited.of(findings, reference, all, reader);
        Hints hints = of(plain.review());
        return hints.equals(findings.detection().input().hints())
                ? plain
                : Audited.of(findings.around(hints, engine, Progress.NONE), reference, all, reader);
    }
}
