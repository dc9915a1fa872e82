package org.beatbench.app.tuning;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.background.Background;
import org.beatbench.app.session.Follow;
import org.beatbench.app.session.Workspace;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.ModelFacts;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.tuning.Changes;
import org.beatbench.signal.tuning.Outcomes;
import org.beatbench.signal.tuning.ScoreBins;
import org.beatbench.signal.tuning.ScoreCurve;

/** The scope's scores and outcomes, kept up with the threshold, and what has changed since a setting was pinned. */
public final class Tuning {
    private final Workspace workspace;
    private final Background.Slot sorting;
    private final Background.Slot counting;
    private final ObjectProperty<Optional<Scores>> scores = new SimpleObjectProperty<>(Optional.empty());
    private final ObjectProperty<Outcomes> outcomes = new SimpleObjectProperty<>(Outcomes.NONE);
    private final ObjectProperty<List<Findings>> pinned = new SimpleObjectProperty<>(List.of());
    private final ObjectProperty<Changes> changes = new SimpleObjectProperty<>(Changes.between(List.of(), List.of()));

    /**
     * What no threshold changes.
     *
     * @param fitted the threshold fitted to the record, where the scope is one record
     */
    record Scores(
            ModelFacts model, ScoreBins bins, OptionalDouble meanPlusDeviation, OptionalDouble fitted, double area) {
        ScoreCurve curve() {
            return bins.curve();
        }
    }

    public Tuning(Workspace workspace) {
        this.workspace = workspace;
        sorting = workspace.background().slot();
        counting = workspace.background().slot();
        Follow.now(this::sort, workspace.scope().detectionsProperty());
        Follow.now(this::count, workspace.scope().membersProperty(), pinned);
    }

    ReadOnlyObjectProperty<Optional<Scores>> scoresProperty() {
        return scores;
    }

    public ReadOnlyObjectProperty<Outcomes> outcomesProperty() {
        return outcomes;
    }

    public ReadOnlyObjectProperty<Changes> changesProperty() {
        return changes;
    }

    ObservableValue<Boolean> isPinned() {
        return pinned.map(records -> !records.isEmpty());
    }

    private void sort() {
        List<Findings> records = workspace.scope().findings();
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
        List<Findings> records = workspace.scope().findings();
        List<Findings> earlier = pinned.get();
        counting.follow(
                "Counting", progress -> Map.entry(Outcomes.of(records), Changes.between(earlier, records)), counted -> {
                    outcomes.set(counted.getKey());
                    changes.set(counted.getValue());
                });
    }

    /** Empty where each record has its own, or the detector has none. */
    OptionalDouble threshold() {
        double[] distinct = workspace.scope().findings().stream()
                .mapToDouble(Findings::threshold)
                .distinct()
                .toArray();
        return distinct.length == 1 && scores.get().isPresent()
                ? OptionalDouble.of(distinct[0])
                : OptionalDouble.empty();
    }

    /** Rounds to three digits, so that the number shown is the number used. */
    void setThreshold(double value) {
        workspace.choices().setThreshold(Threshold.parse(Decimal.significant(Math.max(0, Math.min(1, value)))));
    }

    /** Moves the threshold by so many hundredths of the histogram's width. */
    public void nudge(int steps) {
        scores.get()
                .ifPresent(known ->
                        setThreshold(threshold().orElse(known.model.threshold()) + steps * known.bins.top() / 100));
    }

    public void useMeanPlusDeviation() {
        scores.get().ifPresent(known -> known.meanPlusDeviation.ifPresent(this::setThreshold));
    }

    public void useFitted() {
        if (workspace.scope().findings().stream()
                .anyMatch(findings ->
                        findings.detection().scores().recordThreshold().isPresent())) {
            workspace.choices().setThreshold(Threshold.RECORD);
        } else {
            workspace.remark("This detector has no threshold fitted to the record.");
        }
    }

    public void useBestF1() {
        use(ScoreCurve::bestF1, "There are no abnormal reference beats with scores to tune on.");
    }

    public void useBestPrecision(double leastRecall) {
        use(
                curve -> curve.bestPrecision(leastRecall),
                "No threshold finds " + Decimal.exact(leastRecall) + "% of the abnormal beats.");
    }

    private void use(Function<ScoreCurve, Optional<Threshold>> best, String otherwise) {
        scores.get()
                .map(Scores::curve)
                .flatMap(best)
                .ifPresentOrElse(
                        found -> {
                            workspace.choices().setThreshold(found);
                            workspace.remark("Tuned on these records, so it will do worse on others.");
                        },
                        () -> workspace.remark(otherwise));
    }

    public void pin() {
        pinned.set(workspace.scope().findings());
    }

    public void listFixed() {
        List<Findings> earlier = pinned.get();
        workspace
                .picks()
                .list(
                        "Fixed since the pin",
                        records -> Changes.between(earlier, records).fixed());
    }

    public void listBroken() {
        List<Findings> earlier = pinned.get();
        workspace
                .picks()
                .list(
                        "Broken since the pin",
                        records -> Changes.between(earlier, records).broken());
    }
}
