package org.beatbench.signal.tuning;

import java.util.OptionalDouble;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.detect.Threshold;

/** What a threshold is chosen for: the best F1 or, given a least recall in percent, the best precision. */
public record ThresholdGoal(OptionalDouble recall) {
    public static final ThresholdGoal BEST_F1 = new ThresholdGoal(OptionalDouble.empty());

    /** A recall of 1 or less is refused, since it was surely meant as a share. */
    public ThresholdGoal {
        if (recall.isPresent() && !(recall.getAsDouble() > 1 && recall.getAsDouble() <= 100)) {
            throw new SettingException("the recall must be a percentage such as 95");
        }
    }

    /** Returns the best threshold on a curve, and fails if no threshold meets the goal. */
    public Threshold on(ScoreCurve curve) {
        return (recall.isEmpty() ? curve.bestF1() : curve.bestPrecision(recall.getAsDouble()))
                .orElseThrow(() -> new BadInputException(
                        "no threshold finds " + (recall.isEmpty() ? "any" : Decimal.exact(recall.getAsDouble()) + "%")
                                + " of the abnormal beats in these records"));
    }
}
