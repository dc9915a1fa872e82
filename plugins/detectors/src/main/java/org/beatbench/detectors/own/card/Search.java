package org.beatbench.detectors.own.card;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.detectors.own.feed.InputShape;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;

/** Looks for the settings with which a model fits a record's labels best, changing one thing at a time. */
public final class Search {
    /**
     * A change must gain this much of a merit that runs from 0 to 1, so that chance does not move a setting that is
     * right.
     */
    private static final double LEAST_GAIN = 0.015;

    private static final int ROUNDS = 2;
    private static final List<String> SCALES = List.of(
            "scale=z-score over=window",
            "scale=0..1 over=window",
            "scale=-1..1 over=window",
            "scale=mV",
            "scale=z-score over=record",
            "scale=peak over=window",
            "scale=0..1 over=record");
    private static final List<String> FILTERS = List.of(
            "high-pass=0 low-pass=0",
            "high-pass=0.5 low-pass=40 phase=zero-phase",
            "high-pass=0.5 low-pass=40 phase=causal",
            "high-pass=0.5 low-pass=0 phase=zero-phase");
    /** The orders in which public models list their classes. */
    private static final List<String> ORDERS = List.of(
            "Q",
            "N",
            "N,Q",
            "Q,N",
            "N,S,V",
            "N,V,S",
            "S,N,V",
            "N,S,V,F",
            "F,N,S,V",
            "N,V,S,F",
            "N,L,R,V",
            "N,S,V,F,Q",
            "F,N,Q,S,V",
            "N,V,S,F,Q",
            "N,L,R,V,A",
            "N,L,R,A,V",
            "N,A,V,L,R",
            "A,L,N,R,V",
            "N,L,R,A,V,/",
            "N,L,R,V,A,/",
            "/,A,L,N,R,V");

    /** How well a model does on a record's labels. */
    public interface Judge {
        /**
         * Returns a merit from 0 to 1 for each form. The forms prepare the inputs alike, and differ only in how they
         * read the outputs.
         */
        double[] merits(List<CardForm> readings);
    }

    private final InputShape shape;
    private final Judge judge;
    private final List<String> orders;
    private final Set<CardForm> tried = new HashSet<>();
    private CardForm best;
    private double merit;

    public Search(CardForm start, InputShape shape, Judge judge) {
        this.shape = shape;
        this.judge = judge;
        best = start;
        merit = judge.merits(List.of(start))[0];
        orders = orders(ClassNames.parse(start.get(Setting.CLASSES)));
    }

    private static List<String> orders(ClassNames given) {
        int count = given.outputs().size();
        Stream<String> likely = given.af() ? Stream.of("N,AF", "AF,N") : ORDERS.stream();
        return likely.filter(order -> ClassNames.parse(order).outputs().size() == count)
                .toList();
    }

    /** Runs the search, trying {@code pipelines} first, and returns the best settings. */
    public CardForm run(List<CardForm> pipelines, Progress progress) {
        List<Supplier<Stream<CardForm>>> steps = new ArrayList<>(List.of(
                () -> Stream.concat(Stream.of(best), pipelines.stream()),
                () -> changed(SCALES.stream()
                        .limit(4)
                        .flatMap(scale -> places(0.25, 1 / 3.0, 0.42, 0.5).map(place -> scale + " " + place)))));
        for (int round = 0; round < ROUNDS; round++) {
            steps.add(() -> Stream.of(360, 250, 200, 128, 125, 500).map(rate -> best.with("rate=" + rate)));
            steps.add(() -> changed(places(0, 0.2, 0.25, 0.3, 1 / 3.0, 0.36, 0.4, 0.45, 0.5, 0.6)));
            steps.add(() -> changed(SCALES.stream()));
            steps.add(() -> changed(Stream.of(
                    "gain=1 offset=0",
                    "gain=" + Decimal.exact(-best.steps(shape).scaling().gain()),
                    "scale=mV gain=200 offset=1024",
                    "scale=mV gain=1000 offset=0")));
            steps.add(() -> changed(FILTERS.stream()));
            steps.add(() -> best.steps(shape).cut().spansBeats()
                    ? Stream.empty()
                    : changed(Stream.of("cut=window", "cut=r-to-r", "cut=kaggle rate=125 scale=0..1")));
        }
        for (int step = 0; step < steps.size(); step++) {
            List<CardForm> trials = steps.get(step).get().toList();
            double needed = merit + LEAST_GAIN;
            for (int trial = 0; trial < trials.size(); trial++) {
                progress.part(step, steps.size()).report((double) trial / trials.size());
                attempt(trials.get(trial), needed);
            }
        }
        swapClasses();
        return best;
    }

    /** Swaps pairs of classes while that raises the merit, to find an order that is none of the usual ones. */
    private void swapClasses() {
        for (boolean gained = true; gained; ) {
            List<String> names =
                    List.of(ClassNames.parse(best.get(Setting.CLASSES)).text().split(","));
            List<CardForm> swaps = new ArrayList<>(List.of(best));
            for (int one = 0; one < names.size(); one++) {
                for (int other = 0; other < one; other++) {
                    List<String> swapped = new ArrayList<>(names);
                    Collections.swap(swapped, one, other);
                    swaps.add(best.with(Setting.CLASSES, String.join(",", swapped)));
                }
            }
            double[] merits = judge.merits(swaps);
            int top = IntStream.range(0, merits.length).reduce(0, (most, i) -> merits[i] > merits[most] ? i : most);
            gained = merits[top] > merits[0] + 2 * LEAST_GAIN;
            best = gained ? swaps.get(top) : best;
        }
    }

    private Stream<CardForm> changed(Stream<String> changes) {
        return changes.map(best::with);
    }

    private Stream<String> places(double... shares) {
        return Arrays.stream(shares).mapToObj(share -> "before=" + Math.round(share * shape.length()));
    }

    private void attempt(CardForm given, double needed) {
        CardForm trial = given;
        for (Setting setting : Setting.values()) {
            trial = given.matters(setting, shape) ? trial : trial.with(setting, best.get(setting));
        }
        if (!tried.add(trial)) {
            return;
        }
        CardForm inputs = trial;
        List<CardForm> readings = Stream.concat(
                        Stream.of(inputs), orders.stream().map(order -> inputs.with(Setting.CLASSES, order)))
                .toList();
        double[] merits = judge.merits(readings);
        for (int i = 0; i < merits.length; i++) {
            // Another order of the classes is one more change, and must gain enough by itself.
            if (merits[i] > Math.max(needed, merit) && (i == 0 || merits[i] > merits[0] + LEAST_GAIN)) {
                best = readings.get(i);
                merit = merits[i];
            }
        }
    }
}
