package org.beatbench.signal.study.audit;

import java.util.NavigableMap;
import java.util.Optional;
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

    /** The beats that were answered as normal, paced or ventricular together with others. */
    public static Hints of(Reviewed review) {
        NavigableMap<Long, Hints.Kind> hints = new TreeMap<>();
        for (Place place : review.places().values()) {
            place.answer()
                    .filter(answer ->
                            answer.kind() == Answer.Kind.BEAT && answer.origin().given() == Origin.Given.GROUP)
                    .flatMap(answer -> AnnotationType.beat(answer.label()))
                    .flatMap(type -> switch (BeatLabel.of(type)) {
                        case NORMAL -> Optional.of(Hints.Kind.NORMAL);
                        case PACED -> Optional.of(Hints.Kind.PACED);
                        case VENTRICULAR -> Optional.of(Hints.Kind.VENTRICULAR);
                        default -> Optional.empty();
                    })
                    .ifPresent(kind -> hints.put(place.sample(), kind));
        }
        return new Hints(hints);
    }

    /** A record's findings, classified again around its review. */
    public static Audited applied(Findings findings, Reference reference, Reviews all, String reader, Engine engine) {
        Audited plain = Audited.of(findings, reference, all, reader);
        Hints hints = of(plain.review());
        return hints.equals(findings.detection().input().hints())
                ? plain
                : Audited.of(findings.around(hints, engine, Progress.NONE), reference, all, reader);
    }
}
