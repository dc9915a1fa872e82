package org.beatbench.detectors.own;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beatbench.detectors.CardedClassifier;
import org.beatbench.detectors.Values;
import org.beatbench.detectors.own.card.CardForm;
import org.beatbench.detectors.own.feed.InputFit;
import org.beatbench.detectors.own.feed.InputShape;
import org.beatbench.detectors.own.feed.InputSpans;
import org.beatbench.detectors.own.feed.OwnInputs;
import org.beatbench.detectors.own.feed.OwnSteps;
import org.beatbench.inference.CardedModel;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Hashes;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.explain.BeatWaves;
import org.beatbench.signal.explain.Explanation;
import org.beatbench.signal.explain.Remark;
import org.beatbench.signal.explain.RrWindow;

/**
 * A user's model with its card read and checked. {@link OwnClassifier}, {@link OwnAutoencoder} and {@link OwnRhythm}
 * each wrap one.
 */
record OwnModel(CardedModel carded, OwnSteps steps, InputShape shape) {
    /** Reads and checks the card, and fails with a {@link SettingException} where it does not fit the model. */
    static OwnModel of(CardedModel carded) {
        OwnModel own = new OwnModel(carded, OwnSteps.of(carded), InputShape.of(carded.cardFile(), carded.model()));
        OwnSteps steps = own.steps;
        own.shape.require(steps);
        int takes = own.shape.port().size();
        int gives = carded.model().outputs().get(0).size();
        if (steps.outputs().isEmpty()
                ? gives != takes
                : gives != steps.outputs().size()) {
            throw new SettingException(
                    steps.outputs().isEmpty()
                            ? "an autoencoder gives as many values as it takes, but this model takes " + takes
                                    + " and gives " + gives
                            : "the model gives " + gives + " values, but "
                                    + steps.outputs().size() + " classes are named");
        }
        if (steps.outputs().isEmpty() && (steps.cut().spansBeats() || own.shape.signal() != 0)) {
            throw new SettingException(
                    "an autoencoder takes one beat in its first input, so its cut must be window, r-to-r or kaggle");
        }
        if (!carded.card().classes().equals(steps.classes())) {
            throw new SettingException("'classes' must be those of 'outputs', in the order N, S, V, F, Q");
        }
        return own;
    }

    CardedClassifier detector() {
        return steps.outputs().isEmpty()
                ? new OwnAutoencoder(this)
                : steps.meaning().af() ? new OwnRhythm(this) : new OwnClassifier(this);
    }

    String id() {
        return carded.card().detector();
    }

    OwnInputs inputs(LeadBeats beats) {
        return new OwnInputs(steps, shape, beats);
    }

    InputSpans spans(LeadBeats beats) {
        return new InputSpans(steps, beats, shape.length(steps));
    }

    boolean needsSignal() {
        return steps.cut() != OwnSteps.Cut.INTERVALS;
    }

    CardForm answers() {
        return CardForm.of(carded.card(), steps);
    }

    /**
     * Returns a hash of only the settings that matter, so that it outlasts a new name or a new version of the format.
     */
    String cardHash() {
        return Hashes.of(answers().inWords(shape).getBytes(StandardCharsets.UTF_8))
                .substring(0, 16);
    }

    String inWords() {
        return "Card " + cardHash() + ": " + answers().inWords(shape);
    }

    /** Returns warnings that the card may be wrong, found without any labels. */
    List<String> doubts(LeadBeats beats, BeatScores scores) {
        if (needsSignal()
                && steps.scale() == OwnSteps.Scale.MILLIVOLTS
                && Math.abs(steps.scaling().gain()) > 0.1
                && Math.abs(Values.quantile(
                                beats.lead().read(0, Math.min(beats.lead().length(), 10_000)), 0.5))
                        > 100) {
            return List.of(
                    "its values look like converter steps, but the card of " + id()
                            + " expects millivolts; for MIT-BIH's steps, a card with gain=0.005 and offset=-5.12 converts them");
        }
        List<String> doubts = new ArrayList<>();
        InputFit.of(inputs(beats), shape).flatMap(fit -> fit.doubt(steps)).ifPresent(doubts::add);
        int[] scored = IntStream.range(0, beats.count())
                .filter(beat -> !Float.isNaN(scores.scores()[beat]))
                .toArray();
        long flagged = Arrays.stream(scored)
                .filter(beat -> scores.label(beat, carded.card().threshold()) != BeatClass.N)
                .count();
        if (scored.length == 0 && beats.count() > 0) {
            doubts.add(id() + " scored no beat; the record may be shorter than the model's input");
        } else if (scored.length >= 50
                && Arrays.stream(scored)
                                .mapToDouble(beat -> scores.scores()[beat])
                                .distinct()
                                .limit(2)
                                .count()
                        == 1
                && flagged > 0) {
            doubts.add(id() + " gives every beat the same score, so its card is probably wrong");
        } else if (scored.length >= 50
                && flagged > 0.8 * scored.length
                && !steps.cut().spansBeats()
                && !steps.meaning().af()) {
            doubts.add(id() + " flags " + 100 * flagged / scored.length
                    + "% of the beats at its card's threshold; unless they are abnormal, its card is probably wrong");
        }
        return doubts;
    }

    /** Returns an explanation that shows the model's input for a beat. */
    Explanation shown(OwnInputs inputs, int beat, float[][] given, float abnormal) {
        InputSpans spans = inputs.spans();
        int span = spans.of(beat);
        if (!needsSignal()) {
            int first = spans.firstBeat(span);
            return steps.meaning().af()
                    ? new RrWindow(
                            Values.of(spans.length(), i -> 1000 * spans.beats().intervalSeconds(first + i)),
                            Math.max(-1, beat - first),
                            abnormal)
                    : new Remark("The model judged these RR intervals together, in ms: "
                            + IntStream.range(first, spans.endBeat(span))
                                    .mapToObj(i ->
                                            Decimal.fixed(1000 * spans.beats().intervalSeconds(i), 0))
                                    .collect(Collectors.joining(", "))
                            + ".");
        }
        boolean plain = steps.scaling().gain() == 1 && steps.scaling().offset() == 0;
        List<String> channels = steps.channels();
        return new BeatWaves(
                "The model's input",
                plain && steps.scale() == OwnSteps.Scale.MILLIVOLTS
                        ? "mV"
                        : plain && steps.scale() == OwnSteps.Scale.Z_SCORE ? "Amplitude (SD)" : "Scaled",
                spans.fromMs(span, beat),
                spans.lengthMs(span) / (spans.length() - 1),
                IntStream.range(0, channels.size())
                        .mapToObj(channel -> new BeatWaves.Curve(
                                channels.size() == 1 ? "Input" : channels.get(channel),
                                inputs.channel(given[shape.signal()], channel),
                                new float[0]))
                        .toList(),
                List.of());
    }
}
