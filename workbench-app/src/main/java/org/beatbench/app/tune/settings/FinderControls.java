package org.beatbench.app.tune.settings;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.BeatFinder;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Parameter;

/** A slider for each parameter of the beat finder in use, folded away until it is wanted. */
public final class FinderControls extends VBox {
    private final DetectorChoices choices;
    private final Map<Parameter, Slider> sliders = new HashMap<>();
    private Optional<BeatFinder> built = Optional.empty();
    private final BooleanProperty open = new SimpleBooleanProperty();
    private boolean following;

    public FinderControls(DetectorChoices choices) {
        this.choices = choices;
        Controls.shownWhile(choices.setup().map(setup -> setup.beats() instanceof BeatSource.Found), this);
        Follow.now(this::update, choices.setup());
    }

    private void update() {
        if (choices.setup().getValue().beats() instanceof BeatSource.Found found) {
            if (!built.equals(Optional.of(found.finder()))) {
                build(found.finder());
            }
            following = true;
            sliders.forEach((parameter, slider) -> slider.setValue(parameter.in(found.values())));
            following = false;
        }
    }

    private void build(BeatFinder finder) {
        built = Optional.of(finder);
        sliders.clear();
        GridPane grid = Controls.styled(new GridPane(), "sliders");
        for (Parameter parameter : finder.parameters()) {
            Slider slider = Controls.named(
                    "parameter-" + parameter.name(),
                    Controls.slider(parameter.min(), parameter.max(), parameter.step(), parameter.standard()));
            Label value = Controls.figure("");
            value.textProperty().bind(slider.valueProperty().map(now -> Decimal.significant(now.doubleValue())));
            slider.valueProperty().addListener((changed, old, now) -> set(parameter, now.doubleValue()));
            sliders.put(parameter, slider);
            grid.addRow(
                    grid.getRowCount(),
                    Controls.whole(Controls.explained(
                            new Label(parameter.title()),
                            "--set " + parameter.name() + "; usually " + Decimal.exact(parameter.standard()))),
                    slider,
                    value);
        }
        Hyperlink fold = Controls.named("finder-settings", Controls.growing(new Hyperlink()));
        fold.textProperty().bind(open.map(now -> (now ? "▾ " : "▸ ") + "Settings of " + finder.id()));
        fold.setOnAction(event -> open.set(!open.get()));
        fold.setFocusTraversable(false);
        getChildren()
                .setAll(
                        Controls.row(
                                fold,
                                Controls.shownWhile(
                                        choices.setup()
                                                .map(setup -> setup.beats() instanceof BeatSource.Found found
                                                        && finder.parameters().stream()
                                                                .anyMatch(parameter -> parameter.in(found.values())
                                                                        != parameter.standard())),
                                        Controls.flat(Controls.button(
                                                "Changed; reset", () -> choices.setValues(finder, Map.of()))))),
                        Controls.shownWhile(open, grid));
    }

    private void set(Parameter parameter, double value) {
        if (!following && choices.setup().getValue().beats() instanceof BeatSource.Found found) {
            Map<String, Double> values = new HashMap<>(found.values());
            values.put(
                    parameter.name(),
                    Double.valueOf(Decimal.significant(Math.round(value / parameter.step()) * parameter.step())));
            choices.setValues(found.finder(), values);
        }
    }
}
