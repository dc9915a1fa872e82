package org.beatbench.app.tune.models;

import java.util.stream.Stream;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.signal.tuning.models.ModelResult;

/** What the models are ranked by. */
enum Merit {
    ACCURACY("Accuracy"),
    F1("F1");

    private final String title;

    Merit(String title) {
        this.title = title;
    }

    String title() {
        return title;
    }

    double of(ModelResult result) {
        return this == F1 ? result.f1() : result.accuracy();
    }

    void fit(PlotAxis axis, Stream<ModelResult> shown) {
        double lowest =
                shown.mapToDouble(this::of).filter(Double::isFinite).min().orElse(0);
        double margin = 0.1 * Math.max(1, 100 - lowest);
        axis.range(lowest - margin, 100 + margin).setName(title + " (%)");
    }
}
