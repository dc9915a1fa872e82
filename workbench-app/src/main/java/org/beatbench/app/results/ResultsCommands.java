package org.beatbench.app.results;

import java.util.List;
import javafx.beans.InvalidationListener;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.wiring.Shared;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.app.ui.WorkspaceName;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;

/** The Detector menu's entries for printed results. */
public final class ResultsCommands {
    private ResultsCommands() {}

    public static List<Action> of(Shared shared, Dialogs dialogs) {
        DetectorChoices choices = shared.choices();
        ResultsComparison comparison = new ResultsComparison(
                shared.analysis(), choices, shared.picks(), shared.background(), shared.notices());
        ActionGroup models = new ActionGroup("Hold the results against");
        InvalidationListener list = changed -> models.getActions()
                .setAll(choices.classifiers().stream()
                        .map(model -> Actions.of(
                                model.title(),
                                "",
                                () -> comparison.against(
                                        model, () -> shared.shown().set(WorkspaceName.TUNE))))
                        .toList());
        choices.detectors().addListener(list);
        list.invalidated(choices.detectors());
        return List.of(Actions.of("Results of other firmware…", "", ResultsDialog.of(shared, dialogs)::choose), models);
    }
}
