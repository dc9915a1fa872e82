package org.beatbench.app.paper.explain;

import java.util.List;
import java.util.function.Function;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.control.SplitPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.Region;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.preferences.Preferences;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.RhythmClassifier;

/**
 * Two classifiers' explanations of the selected beat: a reconstruction or the chosen detector's own, and the template
 * correlations.
 */
public final class ExplanationsView extends SplitPane {
    private static final String RECONSTRUCTING = "ae-dense";
    private static final String CORRELATING = "matched-filter";

    /** The choices are remembered under {@code key}, and {@code explanations} makes a panel's view model. */
    public ExplanationsView(
            DetectorChoices choices,
            Preferences preferences,
            String key,
            boolean ownAtFirst,
            Function<BeatClassifier, Explanations> explanations) {
        List<BeatClassifier> all = choices.classifiers();
        if (all.isEmpty()) {
            getItems().add(Controls.placeholder("No classifier could be loaded."));
            return;
        }
        Function<String, BeatClassifier> named = id ->
                all.stream().filter(known -> known.id().equals(id)).findFirst().orElse(all.get(0));
        Explanations left = explanations.apply(named.apply(RECONSTRUCTING));
        Explanations right = explanations.apply(named.apply(CORRELATING));
        BooleanProperty own = new SimpleBooleanProperty(ownAtFirst);
        preferences.keep(key + ".own", own);
        preferences.keepChoice(key + ".second", right.classifierProperty(), all, Detector::id);
        ToggleButton toggle = Controls.named(
                "why-own",
                Controls.whole(Controls.explained(
                        new ToggleButton("Detector's own"), "Show why the chosen detector gave its label")));
        toggle.setFocusTraversable(false);
        toggle.selectedProperty().bindBidirectional(own);
        toggle.managedProperty().bind(toggle.visibleProperty());
        Follow.now(
                () -> {
                    BeatClassifier chosen = choices.detectorProperty().get() instanceof BeatClassifier classifier
                            ? classifier
                            : named.apply(RECONSTRUCTING);
                    boolean rhythmic = chosen instanceof RhythmClassifier;
                    boolean correlating = chosen.id().equals(CORRELATING);
                    toggle.setVisible(!rhythmic && !correlating && !chosen.id().equals(RECONSTRUCTING));
                    left.classifierProperty()
                            .set(rhythmic || (own.get() && !correlating) ? chosen : named.apply(RECONSTRUCTING));
                    if (rhythmic) {
                        all.stream()
                                .filter(other -> other instanceof RhythmClassifier && !other.equals(chosen))
                                .findFirst()
                                .ifPresent(right.classifierProperty()::set);
                    } else if (correlating || right.classifierProperty().get() instanceof RhythmClassifier) {
                        right.classifierProperty().set(named.apply(CORRELATING));
                    }
                },
                choices.detectorProperty(),
                own);
        getItems()
                .addAll(
                        new ExplanationPanel("why-left", choices, left, right, toggle),
                        new ExplanationPanel("why-right", choices, right, left, new Region()));
        preferences.keep(key + ".share", getDividers().get(0).positionProperty(), 0.2, 0.8);
    }
}
