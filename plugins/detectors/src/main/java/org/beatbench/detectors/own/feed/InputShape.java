package org.beatbench.detectors.own.feed;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.beatbench.inference.TfliteModel;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.SettingException;

/**
 * How a model's inputs are laid out. Its largest input takes the signal, and any other takes numbers about RR
 * intervals.
 *
 * @param signal the index of that largest input
 * @param length the values of each channel
 * @param interleaved whether the channel is the last dimension
 * @param rrValues the size of the other input, or 0
 */
public record InputShape(
        int signal, TfliteModel.Port port, int length, int channels, boolean interleaved, int rrValues) {
    private static final int FEWEST_VALUES = 3;
    private static final int MOST_VALUES = 100_000;

    /** Reads the layout from a model, and fails for inputs that no card can describe. */
    public static InputShape of(Path file, TfliteModel model) {
        List<TfliteModel.Port> inputs = model.inputs();
        int signal = inputs.size() == 2 && inputs.get(1).size() > inputs.get(0).size() ? 1 : 0;
        TfliteModel.Port port = inputs.get(signal);
        if (port.size() < FEWEST_VALUES || port.size() > MOST_VALUES || inputs.size() > 2) {
            throw new BadInputException(
                    file,
                    "it takes " + words(inputs) + ", but a model needs one input of " + FEWEST_VALUES + " to "
                            + Decimal.grouped(MOST_VALUES) + " values, and may have a second for RR intervals"
                            + (port.size() == 1
                                    ? "; if its length is left open, convert it again with a fixed one"
                                    : ""));
        }
        List<Integer> wide = port.shape().stream().filter(length -> length > 1).toList();
        int length = Collections.max(wide);
        return new InputShape(
                signal,
                port,
                length,
                port.size() / length,
                wide.get(0) == length,
                inputs.size() == 2 ? inputs.get(1 - signal).size() : 0);
    }

    public static String words(List<TfliteModel.Port> ports) {
        return ports.stream().map(TfliteModel.Port::inWords).collect(Collectors.joining(" and "));
    }

    /** Returns the number of values in each channel under these steps. */
    public int length(OwnSteps steps) {
        return port.size() / steps.channels().size();
    }

    /** Tells whether the input's quantisation covers this range and no more, within 0.02 at each end. */
    public boolean covers(double min, double max) {
        return port.steps()
                .filter(steps -> Math.abs(steps.min() - min) < 0.02 && Math.abs(steps.max() - max) < 0.02)
                .isPresent();
    }

    /** Fails unless the steps' channels, window and RR formulas fit these inputs. */
    public void require(OwnSteps steps) {
        int named = steps.channels().size();
        if (named != 1 && named != channels) {
            throw new SettingException("the input has " + channels + (channels == 1 ? " channel" : " channels")
                    + ", but " + named + " are named");
        }
        if (steps.cut() == OwnSteps.Cut.WINDOW && steps.samplesBefore() >= length(steps)) {
            throw new SettingException("R must lie inside the window of " + length(steps) + " samples");
        }
        if (steps.cut() == OwnSteps.Cut.INTERVALS && !steps.channels().equals(List.of(OwnSteps.LEAD))) {
            throw new SettingException("RR intervals fill one channel, so channels must be lead");
        }
        if (rrValues > 0 && steps.rr().size() != rrValues) {
            throw new SettingException("the other input takes " + rrValues + " values, but rr names "
                    + steps.rr().size());
        }
        if (rrValues > 0) {
            steps.rr().forEach(RrFormula::parse);
        }
    }
}
