package org.beatbench.app.tune.settings;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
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

/** A slider for each parameter of the beat finder in use. */
public final class FinderControls extends VBox {
    private final DetectorChoices choices;
    private final Map<Parameter, Slider> sliders = new HashMap<>();
    private Optional<BeatFinder> built = Optional.empty();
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
        getChildren()
                .setAll(
                        Controls.row(
                                Controls.growing(Controls.heading(finder.title())),
                                Controls.flat(Controls.button("Reset", () -> choices.setValues(finder, Map.of())))),
                        grid);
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
