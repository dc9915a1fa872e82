package org.beatbench.app.explain;

import java.util.Comparator;
import java.util.List;
import javafx.scene.control.SplitPane;
import org.beatbench.app.controls.Controls;
import org.beatbench.app.preferences.Preferences;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.Follow;
import org.beatbench.app.session.Workspace;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.RhythmClassifier;

/** Two classifiers' explanations of the selected beat. The left one follows the chosen detector. */
public final class ExplanationsView extends SplitPane {
    public ExplanationsView(Workspace workspace, Preferences preferences) {
        DetectorChoices choices = workspace.choices();
        List<BeatClassifier> all = choices.classifiers();
        if (all.isEmpty()) {
            getItems().add(Controls.placeholder("No classifier could be loaded."));
            return;
        }
        Explanations left = new Explanations(workspace, all.get(0));
        Explanations right = new Explanations(workspace, all.get(Math.min(1, all.size() - 1)));
        preferences.keepChoice("explanations.second", right.classifierProperty(), all, Detector::id);
        Follow.now(
                () -> {
                    if (choices.detectorProperty().get() instanceof BeatClassifier chosen) {
                        left.classifierProperty().set(chosen);
                        BeatClassifier second = right.classifierProperty().get();
                        if (second.equals(chosen) || !isSameSort(second, chosen)) {
                            all.stream()
                                    .filter(other -> !other.equals(chosen) && isSameSort(other, chosen))
                                    .min(Comparator.comparing(other -> other.equals(all.get(0))))
                                    .ifPresent(right.classifierProperty()::set);
                        }
                    }
                },
                choices.detectorProperty());
        getItems()
                .addAll(
                        new ExplanationPanel("why-left", choices, left, right),
                        new ExplanationPanel("why-right", choices, right, left));
    }

    private static boolean isSameSort(Detector one, Detector other) {
        return one instanceof RhythmClassifier == other instanceof RhythmClassifier;
    }
}
