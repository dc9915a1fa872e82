package org.beatbench.signal.tuning.baseline;

import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Resample;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.detect.analysis.Patients;
import org.beatbench.signal.filter.Ranks;
import org.beatbench.signal.scoring.Confusion;

/**
 * A detector against a baseline on some records.
 *
 * @param changes those of each record
 * @param differences the main figure's comes first
 */
public record BaselineResult(
        List<SameBeats> records, List<List<ChangedBeat>> changes, int patients, List<Difference> differences) {
    /** With fewer patients, a bootstrap has too few different draws to mean anything. */
    public static final int FEWEST_PATIENTS = 5;

    private static final int DRAWS = 2000;
    private static final long SEED = 57;

    /**
     * Works the result out. The intervals come from drawing whole patients, since one patient's beats are not
     * independent.
     */
    public static BaselineResult of(List<SameBeats> records, Progress progress) {
        List<List<SameBeats>> patients = List.copyOf(records.stream()
                .collect(Collectors.groupingBy(
                        pair -> Patients.keyOf(pair.after().detection().record()), TreeMap::new, Collectors.toList()))
                .values());
        Resample counted = new Resample();
        Function<List<SameBeats>, List<List<Figures.Metric>>> both = some -> Stream.<Function<SameBeats, Findings>>of(
                        SameBeats::before, SameBeats::after)
                .map(side -> metrics(
                        records.get(0), counted.of(some.stream().map(side).toList())))
                .toList();
        List<List<Figures.Metric>> whole = both.apply(records);

        int figures = whole.get(1).size();
        double[][] gains = new double[figures][patients.size() < FEWEST_PATIENTS ? 1 : DRAWS];
        Random random = new Random(SEED);
        for (int draw = 0; draw < gains[0].length; draw++) {
            progress.report((double) draw / DRAWS);
            List<List<Figures.Metric>> drawn = gains[0].length == 1
                    ? whole
                    : both.apply(random.ints(patients.size(), 0, patients.size())
                            .boxed()
                            .flatMap(index -> patients.get(index).stream())
                            .toList());
            for (int figure = 0; figure < figures; figure++) {
                gains[figure][draw] = drawn.get(1).get(figure).ours()
                        - drawn.get(0).get(figure).ours();
            }
        }
        return new BaselineResult(
                records,
                records.stream().map(SameBeats::changes).toList(),
                patients.size(),
                IntStream.range(0, figures)
                        .mapToObj(figure -> new Difference(
                                whole.get(1).get(figure),
                                whole.get(0).get(figure).ours(),
                                Ranks.quantile(gains[figure], 0.025),
                                Ranks.quantile(gains[figure], 0.975)))
                        .toList());
    }

    /**
     * Returns the detector's figures for either side's findings, with macro F1 first or, for two classes or fewer, F1.
     */
    private static List<Figures.Metric> metrics(SameBeats any, List<Findings> side) {
        Detector detector = any.after().detection().detector();
        List<BeatClass> classes = any.isMerged() ? List.of(BeatClass.N, BeatClass.Q) : Vocabulary.classesOf(detector);
        List<Figures.Metric> own =
                any.isMerged() ? Figures.general(Findings.confusion(side), classes) : detector.metrics(side);
        Confusion counts = Findings.confusion(side);
        Figures.Metric main = classes.size() > 2
                ? new Figures.Metric("macro_f1", "Macro F1", counts.macroF1(any.classes()), Double.NaN)
                : own.stream()
                        .filter(metric -> metric.id().equals("f1"))
                        .findFirst()
                        .orElseGet(() ->
                                new Figures.Metric("f1", "F1", counts.f1(classes.get(classes.size() - 1)), Double.NaN));
        return Stream.concat(
                        Stream.of(main),
                        own.stream().filter(metric -> !metric.id().equals(main.id())))
                .toList();
    }

    /** Returns the word for one of the things that are compared. */
    public String noun() {
        return Vocabulary.of(records.get(0).after().detection().detector()).noun();
    }

    public Difference main() {
        return differences.get(0);
    }

    /** Whether the main figure is lower. One that is no longer defined counts as lower. */
    public boolean isWorse() {
        return main().value() < 0 || (Double.isNaN(main().metric().ours()) && !Double.isNaN(main().before()));
    }

    public List<ChangedBeat> allChanges() {
        return changes.stream().flatMap(List::stream).toList();
    }

    /** Says whether the detector is better, and how sure that is. */
    public String verdict() {
        Difference main = main();
        String name = main.metric().title();
        if (Double.isNaN(main.value())) {
            return name + " is not defined for both on these records.";
        }
        if (main.value() == 0) {
            return name + " is the same.";
        }
        String amount = name + " is " + main.metric().text(Math.abs(main.value())) + " points "
                + (main.value() > 0 ? "higher" : "lower");
        if (!main.hasInterval()) {
            return amount + ".";
        }
        return amount
                + (main.low() > 0 || main.high() < 0
                        ? ", and the interval over " + patients + " patients agrees."
                        : ", but with " + patients + " patients that may be chance.");
    }

    /** Says what the figures stand on, and what they leave out. */
    public String notes() {
        long leftOut = records.stream().mapToLong(SameBeats::leftOut).sum();
        return Stream.of(
                        patients < FEWEST_PATIENTS
                                ? "There are too few patients for an interval: it takes " + FEWEST_PATIENTS
                                        + ", and these records have " + patients + "."
                                : "",
                        records.get(0).isMerged()
                                ? "The baseline tells no classes apart, so both are judged as abnormal against normal."
                                : "",
                        averaged(),
                        SameBeats.isHanded(
                                        records.get(0).before(), records.get(0).after())
                                ? "The baseline's labels come with their own beats, while the detector was given annotated ones; for like with like, give it the baseline's beat finder."
                                : "",
                        leftOut == 0
                                ? ""
                                : noun().equals("strip")
                                        ? "Left out for both, since one side cannot read them: "
                                                + Decimal.counted(leftOut, "strip") + "."
                                        : "Left out for both, since one side is not scored on them, lacks them or classes their type otherwise: "
                                                + Decimal.counted(leftOut, "beat") + ".")
                .filter(note -> !note.isEmpty())
                .collect(Collectors.joining(" "));
    }

    /**
     * Names the classes of macro F1, and any that the records lack, since one false call of such a class weighs much.
     */
    private String averaged() {
        if (!main().metric().id().equals("macro_f1")) {
            return "";
        }
        Confusion before =
                Findings.confusion(records.stream().map(SameBeats::before).toList());
        Confusion after =
                Findings.confusion(records.stream().map(SameBeats::after).toList());
        List<BeatClass> used = records.get(0).classes().stream()
                .filter(kind -> Double.isFinite(before.f1(kind)) || Double.isFinite(after.f1(kind)))
                .toList();
        String absent = used.stream()
                .filter(kind -> after.expected(kind) == 0)
                .map(BeatClass::name)
                .collect(Collectors.joining(" or "));
        return "Macro F1 is the mean of " + used.stream().map(BeatClass::name).collect(Collectors.joining(", ")) + "."
                + (absent.isEmpty()
                        ? ""
                        : " These records have no " + absent
                                + " beat, so such a class counts as 0 for a side that calls it even once; add records that have it.");
    }
}
