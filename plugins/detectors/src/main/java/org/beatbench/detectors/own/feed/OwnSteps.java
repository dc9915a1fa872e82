package org.beatbench.detectors.own.feed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.detectors.Values;
import org.beatbench.detectors.autoencoder.Segments;
import org.beatbench.inference.CardedModel;
import org.beatbench.inference.ModelCard;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.files.json.JsonFile;

/**
 * How to feed a user's model and read its answer, as its card states it.
 *
 * @param samplesBefore where R lies in a window around it
 * @param highPassHz the corner of a Butterworth filter, or 0 for none; {@code lowPassHz} likewise
 * @param channels what each channel of the input holds; a lone one fills the whole input
 * @param rr the formula for each value of a second input
 * @param outputs the class of each output value; empty for an autoencoder
 * @param logits whether those values still need a softmax, or a lone one a sigmoid
 */
public record OwnSteps(
        double rateHz,
        Cut cut,
        int samplesBefore,
        double highPassHz,
        double lowPassHz,
        Filters filters,
        Scale scale,
        Scaling scaling,
        List<String> channels,
        List<String> rr,
        List<BeatClass> outputs,
        boolean logits,
        Meaning meaning) {
    /** The channel that is the analysed lead around the beat itself. */
    public static final String LEAD = "lead";

    /** The settings that a card of version 1 lacks, with the values that it implies. */
    private static final Map<String, Object> FIRST_VERSION = Map.of(
            "filters",
            new Filters(2, Phase.CAUSAL, 0, 0, false),
            "scaling",
            new Scaling(Over.WINDOW, 0, 1, 0),
            "channels",
            List.of(LEAD),
            "rr",
            List.of("before", "after"),
            "meaning",
            new Meaning(false, false, Distance.RELATIVE));

    public enum Cut {
        WINDOW,
        R_TO_R,
        KAGGLE,
        RHYTHM,
        INTERVALS;

        /** Tells whether one input stands for many beats. */
        public boolean spansBeats() {
            return this == RHYTHM || this == INTERVALS;
        }
    }

    public enum Scale {
        MILLIVOLTS,
        Z_SCORE,
        ZERO_TO_ONE,
        MINUS_ONE_TO_ONE,
        PEAK,
        CENTRED
    }

    /** The values from which a scale takes its mean, deviation or range. */
    public enum Over {
        WINDOW,
        CHANNEL,
        RECORD
    }

    public enum Phase {
        CAUSAL,
        ZERO,
        ZERO_IN_WINDOW
    }

    /** How an autoencoder's error is measured. */
    public enum Distance {
        RELATIVE,
        ABSOLUTE,
        SQUARED
    }

    /**
     * The filters beside the two corners.
     *
     * @param smoothing the samples of a moving mean, or 0
     * @param medianBaseline whether running medians of 200 and 600 ms are first subtracted
     */
    public record Filters(int order, Phase phase, double notchHz, int smoothing, boolean medianBaseline) {
        public Filters {
            require(order >= 1 && order <= 8 && notchHz >= 0 && smoothing >= 0 && smoothing <= 16);
        }
    }

    /**
     * The details of the scaling. {@code epsilon} is added to the scale's divisor. Last of all, each value is
     * multiplied by {@code gain}, and {@code offset} is added.
     */
    public record Scaling(Over over, double epsilon, double gain, double offset) {
        public Scaling {
            require(epsilon >= 0 && Double.isFinite(epsilon + gain + offset));
            if (gain == 0) {
                throw new SettingException("gain must not be 0");
            }
        }
    }

    /**
     * What the outputs stand for.
     *
     * @param af whether Q among them is atrial fibrillation, and N any other rhythm
     * @param onlyN whether bundle branch blocks and escape beats are abnormal to a model of N and Q
     */
    public record Meaning(boolean af, boolean onlyN, Distance error) {}

    public OwnSteps {
        require(rateHz >= 10
                && rateHz <= 10_000
                && samplesBefore >= 0
                && highPassHz >= 0
                && lowPassHz >= 0
                && !channels.isEmpty()
                && Stream.of(outputs, channels, rr).flatMap(List::stream).allMatch(Objects::nonNull));
        if (lowPassHz > 0 && highPassHz >= lowPassHz) {
            throw new SettingException("the high-pass corner must lie below the low-pass corner");
        }
    }

    private static void require(boolean holds) {
        if (!holds) {
            throw new SettingException("a rate, place, corner or class in 'preprocessing' is out of range");
        }
    }

    /** Reads the steps from a card of any version. */
    public static OwnSteps of(CardedModel carded) {
        JsonNode stated = carded.card().preprocessing();
        if (carded.card().formatVersion() == ModelCard.FIRST_VERSION && stated instanceof ObjectNode object) {
            stated = object.deepCopy().setAll((ObjectNode) JsonFile.tree(FIRST_VERSION));
        }
        return ModelCard.FILE.part(carded.cardFile(), stated, OwnSteps.class);
    }

    /** Returns the labels that the detector gives, N first. */
    public List<BeatClass> classes() {
        List<BeatClass> named = Stream.concat(Stream.of(BeatClass.N), outputs.stream())
                .distinct()
                .sorted()
                .toList();
        return named.size() > 1 ? named : List.of(BeatClass.N, BeatClass.Q);
    }

    /**
     * Returns the probability of each of {@link #classes}, from the model's output. A lone value is that of its class
     * against the other.
     */
    public float[] shares(float[] answer) {
        List<BeatClass> classes = classes();
        float[] shares = new float[classes.size()];
        if (answer.length == 1) {
            int own = classes.indexOf(outputs.get(0));
            shares[own] = logits ? (float) (1 / (1 + Math.exp(-answer[0]))) : answer[0];
            shares[1 - own] = 1 - shares[own];
            return shares;
        }
        float highest = Values.quantile(answer, 1);
        float[] weights = Values.of(answer.length, i -> logits ? Math.exp(answer[i] - highest) : answer[i]);
        double total =
                IntStream.range(0, weights.length).mapToDouble(i -> weights[i]).sum();
        for (int i = 0; i < weights.length; i++) {
            shares[classes.indexOf(outputs.get(i))] += (float) (weights[i] / total);
        }
        return shares;
    }

    /** Returns an autoencoder's error, from 0 to 1. */
    public float error(float[] input, float[] output) {
        float lowest = Values.quantile(input, 0);
        float range = Math.max(1e-6f, Values.quantile(input, 1) - lowest);
        return Math.min(
                1,
                switch (meaning.error) {
                    case RELATIVE ->
                        Segments.error(
                                Values.of(input.length, i -> (input[i] - lowest) / range),
                                Values.of(input.length, i -> (output[i] - lowest) / range));
                    case ABSOLUTE -> Segments.error(input, output);
                    case SQUARED ->
                        (float) IntStream.range(0, input.length)
                                .mapToDouble(i -> (input[i] - output[i]) * (input[i] - output[i]))
                                .average()
                                .orElseThrow();
                });
    }
}
