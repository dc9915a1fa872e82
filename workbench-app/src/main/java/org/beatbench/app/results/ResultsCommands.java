package org.beatbench.app.results;

import java.util.List;
import javafx.beans.InvalidationListener;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.ListedBeats;
import org.beatbench.app.session.preferences.Preferences;
import org.beatbench.app.ui.Actions;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;

/** The Detector menu's entries for printed results. */
public final class ResultsCommands {
    private ResultsCommands() {}

    /** {@code showComparison} brings up the view in which a comparison's beats are listed. */
    public static List<Action> of(
            ResultsDialog dialog, Preferences preferences, ListedBeats listedBeats, Runnable showComparison) {
        DetectorChoices choices = dialog.choices();
        ResultsComparison comparison =
                new ResultsComparison(dialog.analysis(), choices, listedBeats, dialog.background(), dialog.notices());
        ActionGroup models = new ActionGroup("Hold the results against");
        InvalidationListener list = changed -> models.getActions()
                .setAll(choices.classifiers().stream()
                        .map(model -> Actions.of(model.title(), "", () -> comparison.against(model, showComparison)))
                        .toList());
        choices.detectors().addListener(list);
        list.invalidated(choices.detectors());
        ProgramDialog program = new ProgramDialog(
                dialog.analysis(), choices, dialog.background(), dialog.notices(), preferences, dialog.dialogs());
        return List.of(
                Actions.of("Run a program…", "", program::show),
                Actions.of("Results of other firmware…", "", dialog::choose),
                models);
    }
}
