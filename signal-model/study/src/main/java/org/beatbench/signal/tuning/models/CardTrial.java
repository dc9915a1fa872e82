package org.beatbench.signal.tuning.models;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.detect.making.ModelImporter;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Comparison;
import org.beatbench.signal.scoring.Confusion;

/**
 * What a user's model does on one record with the settings as they stand.
 *
 * @param clipped the share of the input's values that its quantisation cuts off
 */
public record CardTrial(Findings findings, OptionalDouble clipped, Optional<Figures> figures, boolean whole) {
    private static final int MOST_BEATS = 6000;

    /** A class with fewer beats says too little of a model. */
    private static final int FEWEST_OF_A_CLASS = 20;

    /** A fitted card must go this share of the way from a model that ignores its input to a perfect one. */
    private static final double CLEARLY = 0.3;

    /**
     * Returns the beats for a trial: the reference's, as {@code evaluate} takes them, or else those of {@code finder}.
     */
    public static Detection beats(EcgRecord record, Setup finder, Progress progress) {
        BeatSource source = Reference.of(record).hasBeats() ? BeatSource.REFERENCE : finder.beats();
        return new Setup(finder.detector(), source, finder.lead(), finder.engine(), Optional.empty())
                .allPositions(record, progress);
    }

    /**
     * Runs the model on a record. Of a long one it takes only the first beats, so that the figures keep up with changes
     * of the settings.
     */
    public static CardTrial of(
            ModelImporter.Candidate candidate,
            Map<String, String> answers,
            Detection beats,
            Engine engine,
            Progress progress) {
        BeatClassifier classifier = candidate.detector(answers);
        EcgRecord record = beats.record();
        Reference reference = Reference.of(record);
        boolean whole = beats.samples().length <= MOST_BEATS || classifier instanceof RhythmClassifier;
        Detection taken = whole ? beats : beats.first(MOST_BEATS);
        Findings all = taken.classifiedBy(classifier, classifier.engineFor(engine), progress)
                .against(reference, Threshold.CARD);
        Findings findings = new Findings(
                all.detection(),
                new Comparison(
                        all.beats().stream().filter(ComparedBeat::detected).toList(),
                        all.comparison().rhythms()),
                all.threshold());
        return new CardTrial(
                findings,
                candidate.clipped(answers, taken.input()),
                classifier.evaluate(List.of(findings)).stream()
                        .findFirst()
                        .filter(figures -> figures.confusion().total() > 0),
                whole);
    }

    /** Returns a warning if the figures are hardly better than those of a model that ignores its input. */
    public static Optional<String> doubt(Detector detector, Confusion counts) {
        List<BeatClass> common = classes(counts, FEWEST_OF_A_CLASS);
        double mean = common.stream().mapToDouble(counts::sensitivity).average().orElse(100);
        boolean guessing = common.size() > 1 && mean < 100.0 / common.size() + 5;
        String fault = guessing
                ? " tells the classes apart little better than chance"
                : counts.accuracy() < 50
                        ? " is wrong more often than right"
                        : common.contains(BeatClass.V) && counts.sensitivity(BeatClass.V) < 10
                                ? " finds hardly any ventricular beat"
                                : "";
        return fault.isEmpty() ? Optional.empty() : Optional.of(detector.id() + fault + ", so its card may be wrong");
    }

    private static List<BeatClass> classes(Confusion counts, int fewest) {
        return Arrays.stream(BeatClass.values())
                .filter(kind -> counts.expected(kind) >= fewest)
                .toList();
    }

    /** Returns the classes over which accuracy is balanced: the common ones, unless that leaves fewer than two. */
    private static List<BeatClass> balancedOver(Confusion counts) {
        return classes(counts, classes(counts, FEWEST_OF_A_CLASS).size() > 1 ? FEWEST_OF_A_CLASS : 1);
    }

    private static double balanced(Confusion counts) {
        return balancedOver(counts).stream()
                .mapToDouble(counts::sensitivity)
                .average()
                .orElse(0);
    }

    /** Whether the balanced accuracy is clearly above that of always giving the same answer. */
    public boolean beatsTheTrivial() {
        return figures.map(Figures::confusion)
                .filter(counts -> balanced(counts)
                        >= 100 * (CLEARLY + (1 - CLEARLY) / balancedOver(counts).size()))
                .isPresent();
    }

    /** Returns a figure in words. Macro F1 leaves out the classes that this record lacks, and then names the others. */
    private static String inWords(Figures.Metric metric, Confusion counts) {
        List<BeatClass> present = classes(counts, 1);
        double macro = counts.macroF1(present);
        return metric.id().equals("macro_f1") && macro != metric.ours()
                ? "Macro F1 of " + names(present) + " " + Decimal.fixed(macro, 1) + "%"
                : metric.title() + " " + Decimal.fixed(metric.ours(), 1)
                        + (metric.unit().equals("%") ? "%" : " " + metric.unit());
    }

    private static String names(List<BeatClass> classes) {
        return classes.stream().map(BeatClass::name).collect(Collectors.joining("/"));
    }

    private static String againstTheTrivial(Confusion counts) {
        List<BeatClass> classes = balancedOver(counts);
        return classes.size() < 2
                ? ""
                : " Balanced accuracy over " + names(classes) + " is " + Decimal.fixed(balanced(counts), 1)
                        + "%; always answering N gives " + Decimal.fixed(100.0 / classes.size(), 1)
                        + "%, and an accuracy of "
                        + Decimal.fixed(Confusion.percent(counts.expected(BeatClass.N), counts.total()), 1) + "%.";
    }

    public List<String> doubts() {
        Detection detection = findings.detection();
        List<String> own = detection.scores().doubts();
        return own.isEmpty()
                ? figures.flatMap(known -> doubt(detection.detector(), known.confusion())).stream()
                        .toList()
                : own;
    }

    /** Describes the clipping and the figures, in sentences. */
    public String inWords() {
        Detection detection = findings.detection();
        String where = (whole ? "On " : "On the first " + Decimal.grouped(MOST_BEATS) + " beats of ")
                + detection.record().title();
        return (clipped.isPresent()
                        ? Decimal.fixed(100 * clipped.getAsDouble(), 1) + "% of the input's values are clipped. "
                        : "The model computes in floats, so no input is clipped. ")
                + figures.map(known -> where + ", "
                                + (known.id().equals(Figures.WINDOWS) ? "by windows" : "at the reference's beats")
                                + ": "
                                + known.metrics().stream()
                                        .filter(metric -> Double.isFinite(metric.ours()))
                                        .map(metric -> inWords(metric, known.confusion()))
                                        .collect(Collectors.joining(", "))
                                + "." + againstTheTrivial(known.confusion()))
                        .orElse(where + " it flags " + Decimal.fixed(100 * findings.flaggedShare(), 1)
                                + "% of the beats; there is no reference to judge it by.");
    }

    /** The confusion matrix with a heading row; none without a reference. */
    public List<List<String>> matrix() {
        return figures.map(known ->
                        known.matrix((BeatClassifier) findings.detection().detector()))
                .orElse(List.of());
    }

    /** Describes what a search of the settings changed, in sentences. */
    public static String searched(EcgRecord record, Map<String, String> before, Map<String, String> after) {
        String changes = after.entrySet().stream()
                .filter(answer -> !answer.getKey().equals(ModelImporter.Candidate.PIPELINE)
                        && !answer.getValue().equals(before.get(answer.getKey())))
                .map(answer -> answer.getKey() + "=" + answer.getValue())
                .collect(Collectors.joining(", "));
        return "The search used the labels of " + record.name()
                + (changes.isEmpty() ? ", and found nothing better. " : ", and set " + changes + ". ")
                + "Figures on that record are therefore flattering; judge the card on others.";
    }
}
