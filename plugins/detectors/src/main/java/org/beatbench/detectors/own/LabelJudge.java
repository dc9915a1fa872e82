package org.beatbench.detectors.own;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.beatbench.detectors.Values;
import org.beatbench.detectors.own.card.CardForm;
import org.beatbench.detectors.own.card.Search;
import org.beatbench.detectors.own.feed.InputFit;
import org.beatbench.detectors.own.feed.InputShape;
import org.beatbench.detectors.own.feed.OwnInputs;
import org.beatbench.detectors.own.feed.OwnSteps;
import org.beatbench.inference.Inference;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.scoring.Confusion;

/**
 * Judges settings on a sample of a record's inputs that has as many of each class. The merit is the mean of two
 * figures: the classes' mean sensitivity, and how often an abnormal input scores above a normal one. An autoencoder has
 * the second alone.
 */
final class LabelJudge implements Search.Judge {
    private static final int OF_EACH_CLASS = 50;
    private static final int FEWEST_OF_A_CLASS = 5;

    /** One input's right label, and what the model made of it. */
    private record Result(BeatClass right, BeatClass label, float score) {}

    private final InputShape shape;
    private final LeadBeats beats;
    private final Inference network;
    private final SortedMap<Integer, BeatClass> sample = new TreeMap<>();

    /**
     * Draws the sample. It is drawn once, for the classes of {@code first}, so that all settings meet the same beats.
     */
    LabelJudge(OwnModel first, Detection found, Inference network) {
        shape = first.shape();
        this.network = network;
        beats = found.input();

        Findings findings = new Detection(
                        found.record(),
                        first.detector(),
                        found.lead(),
                        beats,
                        found.beats(),
                        "",
                        found.scores(),
                        List.of())
                .against(Reference.of(found.record()), Threshold.CARD);
        SortedMap<Integer, BeatClass> expected = ExpectedLabels.of(findings, first.spans(beats));
        for (BeatClass kind : BeatClass.values()) {
            List<Integer> all = expected.keySet().stream()
                    .filter(beat -> expected.get(beat) == kind)
                    .toList();
            Values.spread(all.size() < FEWEST_OF_A_CLASS ? 0 : all.size(), OF_EACH_CLASS)
                    .forEach(index -> sample.put(all.get(index), kind));
        }
        if (!sample.containsValue(BeatClass.N) || Set.copyOf(sample.values()).size() < 2) {
            throw new BadInputException(
                    found.record().path(),
                    "a search needs a reference with "
                            + (first.steps().meaning().af()
                                    ? "both AF and other rhythms, such as mitdb/202"
                                    : "both normal and abnormal "
                                            + (first.steps().cut().spansBeats()
                                                    ? "windows, such as mitdb/116"
                                                    : "beats, such as mitdb/223")));
        }
    }

    @Override
    public double[] merits(List<CardForm> readings) {
        List<List<Result>> results = results(readings);
        OwnSteps steps = readings.get(0).steps(shape);
        // Inputs that the model's quantisation cuts off cannot be those that it was made for, however they score.
        double trust = InputFit.of(new OwnInputs(steps, shape, beats), shape)
                        .flatMap(fit -> fit.doubt(steps))
                        .isPresent()
                ? 0.5
                : 1;
        return IntStream.range(0, readings.size())
                .mapToDouble(i -> readings.get(i).steps(shape).outputs().isEmpty()
                        ? ranking(results.get(i))
                        : (ranking(results.get(i)) + sensitivity(results.get(i))) / 2)
                .map(merit -> trust * merit)
                .toArray();
    }

    /** Returns the threshold at which the two classes' mean sensitivity is highest. */
    float threshold(CardForm answers) {
        List<Result> results = results(List.of(answers)).get(0);
        return results.stream()
                .map(Result::score)
                .max(Comparator.comparingDouble(threshold -> sensitivity(results.stream()
                        .map(result -> new Result(
                                result.right, result.score > threshold ? BeatClass.Q : BeatClass.N, result.score))
                        .toList())))
                .orElse(answers.threshold());
    }

    private List<List<Result>> results(List<CardForm> readings) {
        OwnInputs inputs = new OwnInputs(readings.get(0).steps(shape), shape, beats);
        List<BeatClass> rights = new ArrayList<>();
        List<float[][]> cases = new ArrayList<>();
        sample.forEach((beat, right) -> inputs.of(inputs.spans().of(beat)).ifPresent(given -> {
            rights.add(right);
            cases.add(given);
        }));
        List<float[][]> outputs = network.runAll(cases);
        return readings.stream()
                .map(answers -> answers.steps(shape))
                .map(steps -> IntStream.range(0, cases.size())
                        .mapToObj(i -> result(steps, rights.get(i), cases.get(i)[0], outputs.get(i)[0]))
                        .toList())
                .toList();
    }

    private static Result result(OwnSteps steps, BeatClass right, float[] input, float[] output) {
        if (steps.outputs().isEmpty()) {
            return new Result(right, BeatClass.N, steps.error(input, output));
        }
        float[] shares = steps.shares(output);
        int likeliest =
                IntStream.range(0, shares.length).reduce(0, (best, kind) -> shares[kind] > shares[best] ? kind : best);
        return new Result(right, steps.classes().get(likeliest), 1 - shares[0]);
    }

    private static double sensitivity(List<Result> results) {
        Confusion counts = new Confusion();
        results.forEach(result -> counts.add(result.right, result.label));
        return counts.meanSensitivity() / 100;
    }

    private static double ranking(List<Result> results) {
        return results.stream()
                .filter(normal -> normal.right == BeatClass.N)
                .flatMapToDouble(normal -> results.stream()
                        .filter(other -> other.right != BeatClass.N)
                        .mapToDouble(other -> other.score > normal.score ? 1 : other.score == normal.score ? 0.5 : 0))
                .average()
                .orElse(0);
    }
}
