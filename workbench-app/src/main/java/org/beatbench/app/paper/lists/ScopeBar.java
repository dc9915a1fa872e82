package org.beatbench.app.paper.lists;

import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import org.beatbench.app.session.Scope;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.Keyboard;
import org.beatbench.signal.detect.analysis.Patients;

/** Chooses between the open record and all listed ones, and says whether the detector was trained on their patients. */
public final class ScopeBar extends HBox {
    public ScopeBar(Scope scope) {
        setId("scope");
        getStyleClass().addAll("row", "tight");
        BooleanProperty whole = scope.wholeListProperty();
        ToggleButton one = Controls.whole(Controls.styled(new ToggleButton("This record"), "left-pill"));
        ToggleButton all = Controls.named(
                "scope-all",
                Controls.whole(Controls.explained(
                        Controls.styled(new ToggleButton(), "right-pill"),
                        "Audit and tune on all listed records (" + Keyboard.name("Shortcut+L") + ")")));
        all.textProperty().bind(Bindings.size(scope.paths()).asString("All %d"));
        Runnable show = () -> {
            one.setSelected(!whole.get());
            all.setSelected(whole.get());
        };
        Stream.of(one, all)
                .forEach(button -> button.setOnAction(event -> {
                    whole.set(button.equals(all));
                    show.run();
                }));
        Follow.now(show, whole);
        Label patients =
                Controls.named("patients", Controls.explained(Controls.styled(Controls.muted(""), "fine"), ""));
        Follow.now(
                () -> {
                    Optional<Patients> known = scope.patientsProperty().get();
                    patients.setText(known.map(ScopeBar::brief).orElse(""));
                    patients.getTooltip().setText(known.map(Patients::sentence).orElse(""));
                },
                scope.patientsProperty());
        getChildren().addAll(new HBox(one, all), Controls.spring(), patients);
    }

    private static String brief(Patients patients) {
        if (patients.shapedModel()) {
            return patients.trainedOn() + patients.samePerson() > 0 ? "Seen in training" : "Seen in design";
        }
        if (patients.unknown()) {
            return "Training unknown";
        }
        if (patients.shared()) {
            return "Seen in tuning";
        }
        return patients.synthetic() > 0 ? "Synthetic" : "Unseen in training";
    }
}
