package org.beatbench.app.tune.threshold;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.Scope;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.ModelFacts;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.strips.StripCounts;
import org.beatbench.signal.study.audit.RightLabels;
import org.beatbench.signal.tuning.Outcomes;
import org.beatbench.signal.tuning.ScoreBins;
import org.beatbench.signal.tuning.ScoreCurve;
import org.beatbench.signal.tuning.ThresholdGoal;

/** The scope's scores and outcomes, kept up with the threshold. */
public final class Tuning {

    private final DetectorChoices choices;
    private final Scope scope;
    private final Notices notices;
    private final Background.Slot sorting;
    private final Background.Slot counting;
    private final Background.Slot choosing;
    private final Supplier<RightLabels> right;
    private final ObjectProperty<Optional<Scores>> scores = new SimpleObjectProperty<>(Optional.empty());
    private final ObjectProperty<Outcomes> outcomes = new SimpleObjectProperty<>(Outcomes.NONE);
    private final ObservableList<Double> recalls =
            FXCollections.observableArrayList(50.0, 60.0, 70.0, 75.0, 80.0, 85.0, 90.0, 95.0, 98.0, 99.0, 100.0);
    private final ObjectProperty<Double> leastRecall = new SimpleObjectProperty<>(90.0);

    /**
     * The facts about the scores that do not depend on the threshold.
     *
     * @param fitted the threshold fitted to the record, where the scope is one record
     */
    public record Scores(
            ModelFacts model, ScoreBins bins, OptionalDouble meanPlusDeviation, OptionalDouble fitted, double area) {
        ScoreCurve curve() {
            return bins.curve();
        }
    }

    /** {@code right} gives the labels by which a best threshold is chosen. */
    public Tuning(
            DetectorChoices choices, Scope scope, Supplier<RightLabels> right, Background background, Notices notices) {
        this.right = right;
        choosing = background.slot();
        this.choices = choices;
        this.scope = scope;

        this.notices = notices;
        sorting = background.slot();
        counting = background.slot();
        Follow.now(this::sort, scope.detectionsProperty());
        Follow.now(this::count, scope.membersProperty());
    }

    public ReadOnlyObjectProperty<Optional<Scores>> scoresProperty() {
        return scores;
    }

    public ReadOnlyObjectProperty<Outcomes> outcomesProperty() {
        return outcomes;
    }

    /** Returns the detector as its findings have it, which for strips is not the chosen one itself. */
    Detector detector() {
        return scope.membersProperty().get().stream()
                .limit(1)
                .filter(AnalysedRecord::isStrip)
                .map(strip -> strip.detection().detector())
                .findFirst()
                .orElse(choices.detectorProperty().get());
    }

    String noun() {
        return Vocabulary.of(detector()).noun();
    }

    /** Holds what the figures leave out, if they are of strips. */
    public ObservableValue<String> caveat() {
        return outcomes.map(counted -> noun().equals("strip") ? StripCounts.caveat(scope.findings()) : "");
    }

    private void sort() {
        List<Findings> records = scope.findings();
        sorting.run(
                "Sorting the scores",
                progress -> records.stream()
                        .findFirst()
                        .flatMap(first -> first.detection().model().map(model -> {
                            ScoreCurve curve = new ScoreCurve(records);
                            OptionalDouble fitted = records.size() == 1
                                    ? first.detection().scores().recordThreshold()
                                    : OptionalDouble.empty();
                            return new Scores(
                                    model,
                                    ScoreBins.of(curve, 1.2 * Math.max(model.threshold(), fitted.orElse(0))),
                                    curve.meanPlusDeviation(),
                                    fitted,
                                    curve.area());
                        })),
                scores::set);
    }

    private void count() {
        List<Findings> records = scope.findings();
        counting.follow("Counting", progress -> Outcomes.of(records), outcomes::set);
    }

    /** Returns the threshold in use, or nothing if the records have different ones or the detector has none. */
    public OptionalDouble threshold() {
        double[] distinct = scope.findings().stream()
                .mapToDouble(Findings::threshold)
                .distinct()
                .toArray();
        return distinct.length == 1 && scores.get().isPresent()
                ? OptionalDouble.of(distinct[0])
                : OptionalDouble.empty();
    }

    /** Sets the threshold, rounded to three digits so that the number shown is the number used. */
    void setThreshold(double value) {
        choices.setThreshold(Threshold.parse(Decimal.significant(Math.max(0, Math.min(1, value)))));
    }

    /** Moves the threshold by {@code steps} hundredths of the histogram's width. */
    public void nudge(int steps) {
        scores.get()
                .ifPresent(known ->
                        setThreshold(threshold().orElse(known.model.threshold()) + steps * known.bins.top() / 100));
    }

    public void useMeanPlusDeviation() {
        OptionalDouble value = scores.get().map(Scores::meanPlusDeviation).orElse(OptionalDouble.empty());
        if (value.isEmpty()) {
            notices.remark("There are no scores of normal beats to take the mean of.");
            return;
        }
        setThreshold(value.getAsDouble());
        ScoreCurve curve = scores.get().orElseThrow().curve();
        boolean judged = curve.count(ScoreCurve.Side.NORMAL) > 0;
        notices.remark(
                judged
                        ? "Set from the scores of the reference's normal beats."
                        : "Set from the scores of all beats, since no reference says which are normal.");
    }

    public void useFitted() {
        if (scope.findings().stream()
                .anyMatch(findings ->
                        findings.detection().scores().recordThreshold().isPresent())) {
            choices.setThreshold(Threshold.RECORD);
        } else {
            notices.remark("This detector has no threshold fitted to the record.");
        }
    }

    public void useBestF1() {
        use(ThresholdGoal.BEST_F1);
    }

    /** The recalls in percent that the panel offers, with any that the user has typed. */
    public ObservableList<Double> recalls() {
        return recalls;
    }

    /** The least recall in percent that {@link #useBestPrecision} was last given, or is to be given. */
    public ObjectProperty<Double> leastRecallProperty() {
        return leastRecall;
    }

    public void useBestPrecision(double recall) {
        int place = Collections.binarySearch(recalls, recall);
        if (place < 0) {
            recalls.add(-place - 1, recall);
        }
        leastRecall.set(recall);
        use(new ThresholdGoal(OptionalDouble.of(recall)));
    }

    private void use(ThresholdGoal goal) {
        List<AnalysedRecord> records = scope.membersProperty().get();
        RightLabels labels = right.get();
        if (scores.get().isEmpty()) {
            notices.remark("There are no scores to tune on.");
            return;
        }
        choosing.<Runnable>runAwaited(
                "Choosing the threshold",
                progress -> {
                    try {
                        Threshold best = goal.on(new ScoreCurve(
                                records.stream().map(labels::judge).toList()));
                        return () -> {
                            choices.setThreshold(best);
                            notices.remark("Tuned on these records"
                                    + (labels.log().steps().isEmpty() ? "" : " by the reviewed labels")
                                    + ", so it may do worse on others.");
                        };
                    } catch (BadInputException e) {
                        return () -> notices.remark("The threshold stays, since " + e.getMessage() + ".");
                    }
                },
                Runnable::run);
    }
}
