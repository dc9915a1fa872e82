package org.beatbench.app.session.study;

import java.util.List;
import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.findings.Survey;
import org.beatbench.signal.study.Answer;

/** Looks for AF and gaps in the open record, once for each detection. */
public final class Surveys {
    private final Analysis analysis;
    private final ObjectProperty<Optional<Survey>> found = new SimpleObjectProperty<>(Optional.empty());
    private final ObservableValue<Periods> fibrillation;
    private Optional<Detection> surveyed = Optional.empty();

    public Surveys(Analysis analysis, DetectorChoices choices, Reviewing reviewing, Background background) {
        this.analysis = analysis;
        // If the survey fails or is cancelled, an empty one makes the summary say that AF was not assessed.
        Background.Slot slot = background.slot(() -> found.set(Optional.of(Survey.NONE)));
        Follow.now(
                () -> {
                    Optional<Detection> now = analysis.findings().map(Findings::detection);
                    if (!now.equals(surveyed)) {
                        surveyed = now;
                        slot.cancel();
                        found.set(Optional.empty());
                        List<Detector> known = List.copyOf(choices.detectors());
                        Engine engine = choices.engineProperty().get();
                        analysis.findings()
                                .ifPresent(findings -> slot.run(
                                        "Looking for AF",
                                        progress -> Optional.of(Survey.of(findings, known, engine, progress)),
                                        found::set));
                    }
                },
                analysis.findingsProperty());
        ObservableValue<Periods> detected = Bindings.createObjectBinding(
                () -> survey().flatMap(Survey::fibrillation).orElse(Periods.NONE), found, analysis.findingsProperty());
        fibrillation = Bindings.createObjectBinding(
                () -> detected.getValue()
                        .minus(Periods.of(reviewing.ofOpenRecord().getValue().stream()
                                .flatMap(audited -> audited.review().spans().stream())
                                .filter(span -> span.answer().isSettled()
                                        && !(span.answer().kind() == Answer.Kind.RHYTHM
                                                && span.answer().agreesWith(Rhythm.AF)))
                                .map(span -> new Periods.Period(span.from(), span.to())))),
                detected,
                reviewing.ofOpenRecord());
    }

    /** Returns the survey of the present findings, or nothing until it is ready. */
    public Optional<Survey> survey() {
        return analysis.findings()
                .filter(findings -> surveyed.equals(Optional.of(findings.detection())))
                .flatMap(findings -> found.get().map(survey -> survey.following(findings)));
    }

    /**
     * Returns the periods across which the time between two beats is no RR interval: those that the screening lost or,
     * without a screening, the gaps found so far.
     */
    public Periods gaps() {
        Detection detection = analysis.findings().map(Findings::detection).orElse(null);
        if (detection != null && detection.input().screening().isPresent()) {
            return detection.lost();
        }
        return survey().map(Survey::gaps).orElse(Periods.NONE);
    }

    public ObservableValue<?> changes() {
        return found;
    }

    /** Holds the detected AF, without the spans that a reviewer has marked as something else. */
    public ObservableValue<Periods> fibrillation() {
        return fibrillation;
    }
}
