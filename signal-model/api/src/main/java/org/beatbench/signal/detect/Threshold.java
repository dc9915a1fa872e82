package org.beatbench.signal.detect;

import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.SettingException;

/** A choice of threshold: the card's, the one fitted to each record, or a number. */
public sealed interface Threshold {
    Threshold CARD = Named.CARD;
    Threshold RECORD = Named.RECORD;

    /** Returns the choice in the form that {@link #parse} reads. */
    String text();

    /** A threshold that the model or the record supplies. */
    enum Named implements Threshold {
        CARD,
        RECORD;

        @Override
        public String text() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The same number for every record. */
    record Fixed(float value) implements Threshold {
        @Override
        public String text() {
            return Decimal.exactFloat(value);
        }
    }

    static Threshold parse(String text) {
        String word = text.strip().toLowerCase(Locale.ROOT);
        if (word.equals(CARD.text())) {
            return CARD;
        }
        if (word.equals(RECORD.text())) {
            return RECORD;
        }
        if (word.matches("(\\d+\\.?\\d*|\\.\\d+)(e-?\\d+)?") && Float.parseFloat(word) <= 1) {
            return new Fixed(Float.parseFloat(word));
        }
        throw new SettingException("threshold must be card, record or a number from 0 to 1, not '" + text + "'");
    }

    /** Applies the autoencoder paper's rule: the mean of these scores plus one standard deviation, and at most 1. */
    static OptionalDouble meanPlusDeviation(double[] scores) {
        if (scores.length == 0) {
            return OptionalDouble.empty();
        }
        double mean = Arrays.stream(scores).average().orElseThrow();
        double variance = Arrays.stream(scores)
                .map(score -> (score - mean) * (score - mean))
                .average()
                .orElseThrow();
        return OptionalDouble.of(Math.min(1, mean + Math.sqrt(variance)));
    }
}
