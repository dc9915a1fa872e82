package org.beatbench.detectors.qrs;

import java.util.List;
import java.util.Map;
import org.beatbench.signal.detect.Parameter;

/** The settings that a user can tune in {@code qrs}. */
record QrsSettings(
        double threshold,
        double refractoryMs,
        double rhythmWeight,
        double shapeWeight,
        double lowHz,
        double highHz,
        double windowMs) {
    static final List<Parameter> PARAMETERS = List.of(
            new Parameter("height", "Height needed, share of usual", 0.05, 1.2, 0.01, 0.35),
            new Parameter("refractory-ms", "Refractory period (ms)", 100, 400, 5, 200),
            new Parameter("rhythm-weight", "Weight of the rhythm", 0, 3, 0.1, 1),
            new Parameter("shape-weight", "Weight of the shape", 0, 3, 0.1, 1),
            new Parameter("low-hz", "Band from (Hz)", 1, 14, 0.5, 6),
            new Parameter("high-hz", "Band to (Hz)", 15, 45, 1, 36),
            new Parameter("window-ms", "Integration (ms)", 30, 200, 5, 80));

    static QrsSettings of(Map<String, Double> values) {
        double[] set = PARAMETERS.stream()
                .mapToDouble(parameter -> parameter.in(values))
                .toArray();
        return new QrsSettings(set[0], set[1], set[2], set[3], set[4], set[5], set[6]);
    }
}
