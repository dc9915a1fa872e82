package org.beatbench.app.session.study;

import java.util.Optional;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.detect.BeatWords;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Hints;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.scoring.Comparison;
import org.beatbench.signal.study.audit.Audited;
import org.beatbench.signal.study.audit.GroupHints;

/** Classifies the open record again whenever the answers on its groups change. */
public final class Reclassifying {
    private final Analysis analysis;
    private final DetectorChoices choices;
    private final Background.Slot slot;
    private Optional<Comparison> beats = Optional.empty();
    private Hints asked = Hints.NONE;

    public Reclassifying(Analysis analysis, DetectorChoices choices, Background background) {
        this.analysis = analysis;
        this.choices = choices;
        slot = background.slot();
    }

    public void follow(Reviewing reviewing) {
        Follow.now(() -> reviewing.ofOpenRecord().getValue().ifPresent(this::update), reviewing.ofOpenRecord());
    }

    @SuppressWarnings("ReferenceEquality")
    private void update(Audited audited) {
        Findings findings = audited.findings();
        if (beats.filter(known -> known == findings.comparison()).isEmpty()) {
            slot.cancel();
            beats = Optional.of(findings.comparison());
            asked = findings.detection().input().hints();
        }
        Hints hints = BeatWords.tellsPaced(findings.detection().detector()) ? GroupHints.of(audited.review()) : asked;
        if (!hints.equals(asked)) {
            asked = hints;
            Engine engine = choices.engineProperty().get();
            // The next key may mean "as the detector", so it must wait for the new labels.
            slot.runAwaited(
                    "Classifying again", progress -> findings.around(hints, engine, progress), analysis::replace);
        }
    }
}
