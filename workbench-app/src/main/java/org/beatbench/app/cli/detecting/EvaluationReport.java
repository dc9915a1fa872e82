package org.beatbench.app.cli.detecting;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.app.cli.output.JsonObject;
import org.beatbench.app.cli.output.TextTable;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LabelSource;
import org.beatbench.signal.detect.ModelFacts;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.Patients;
import org.beatbench.signal.strips.StripCounts;
import org.beatbench.signal.strips.StripTable;
import org.beatbench.signal.strips.WholeStrip;
import org.beatbench.signal.study.audit.ReviewEffect;
import org.beatbench.signal.tuning.faults.NotScored;
import org.beatbench.signal.tuning.models.CardTrial;

/** The output of {@code evaluate} for one or more records. */
record EvaluationReport(
        List<Findings> findings,
        Threshold threshold,
        Optional<String> noise,
        Optional<ReviewEffect> effect,
        Optional<StripTable> labels) {
    private Detection first() {
        return findings.get(0).detection();
    }

    private String beatSources() {
        return findings.stream()
                .map(record -> record.detection().beatSource())
                .distinct()
                .collect(Collectors.joining(", "));
    }

    private String thresholdText() {
        return threshold == Threshold.Named.RECORD
                        && findings.stream()
                                .anyMatch(record -> record.detection()
                                        .thresholdWarning(threshold)
                                        .isEmpty())
                ? "record"
                : Decimal.exactFloat(findings.get(0).threshold());
    }

    /**
     * Returns a warning if poor figures suggest that the card of a user's model is wrong, unless a record has given a
     * likelier cause.
     */
    Optional<String> doubt() {
        return first().card()
                .filter(card -> labels.isEmpty())
                .filter(card -> findings.stream()
                        .allMatch(record -> record.detection().doubts().isEmpty()))
                .flatMap(card -> CardTrial.doubt(
                        first().detector(),
                        first().detector().evaluate(findings).get(0).confusion()))
                .map(doubt -> doubt + "; 'beatbench card MODEL --edit --fit RECORD' searches for a better one");
    }

    void print(PrintWriter out) {
        out.println(first().detector().id()
                + first().provenance(16)
                        .map(origin ->
                                ": " + origin + (first().model().isPresent() ? ", threshold " + thresholdText() : "")
                                        + (WholeStrip.of(findings.get(0))
                                                        .filter(WholeStrip::isOfDevice)
                                                        .isPresent()
                                                ? ""
                                                : ", beat positions from " + beatSources()))
                        .orElse("")
                + noise.map(added -> "; added: " + added).orElse(""));
        for (Figures figures : first().detector().evaluate(findings)) {
            out.println();
            out.println(figures.title());
            Patients patients = Patients.of(figures.records());
            out.println((labels.isPresent()
                            ? Decimal.counted(findings.size(), "labelled strip") + ". "
                            : Decimal.counted(patients.records(), "record") + ", "
                                    + Decimal.grouped(figures.confusion().total())
                                    + (figures.id().equals(Figures.WINDOWS) ? " windows. " : " beats. "))
                    + patients.sentence());
            int columns = figures.metrics().stream().allMatch(metric -> Double.isNaN(metric.paper())) ? 2 : 3;
            TextTable.of(Stream.concat(
                                    Stream.of(List.of("", labels.isPresent() ? "Result" : "Ours", "Paper")),
                                    figures.metrics().stream()
                                            .map(metric -> List.of(
                                                    metric.heading(),
                                                    metric.text(metric.ours()),
                                                    metric.text(metric.paper()))))
                            .map(row -> row.subList(0, columns))
                            .toList())
                    .print(out);
            if (labels.isPresent()) {
                out.println(StripCounts.caveat(findings) + StripCounts.obstacles(findings) + "\n");
                TextTable.of(StripCounts.table(findings)).print(out);
                continue;
            }
            NotScored.sentence(figures).lines().forEach(out::println);
            if (first().detector() instanceof BeatClassifier classifier
                    && classifier.model().classes().size() > 1
                    && (first().card().isPresent() || classifier instanceof LabelSource)) {
                out.println();
                TextTable.of(figures.matrix(classifier)).print(out);
            }
            if (!figures.likeThePaper()
                    && figures.metrics().stream().anyMatch(metric -> !Double.isNaN(metric.paper()))) {
                out.println("The paper's figures are for other records than these.");
            }
        }
        effect.ifPresent(reviewed -> {
            out.println("\nAll these records, with the study's answers applied\n" + reviewed.sentence());
            TextTable table = new TextTable().row("", "Unrefined", "Refined");
            reviewed.rows().forEach(row -> table.row(row.cells().toArray()));
            table.print(out);
        });
    }

    JsonObject json() {
        JsonObject all = new JsonObject()
                .with("detector", first().detector().id())
                .with("model", first().model().map(ModelFacts::sha256).orElse(null))
                .with("card", first().card().orElse(null))
                .with("engine", first().engine())
                .with("threshold", thresholdText())
                .with("beats_from", beatSources())
                .with("noise", noise.orElse(null))
                .with("reviewed", effect.map(EvaluationReport::json).orElse(null))
                .with(
                        "evaluations",
                        first().detector().evaluate(findings).stream()
                                .map(this::json)
                                .toList());
        labels.ifPresent(table -> {
            JsonObject byLabel = new JsonObject();
            StripCounts.byLabel(findings).forEach((label, counts) -> byLabel.with(label, json(counts)));
            all.with(
                    "strips",
                    json(StripCounts.of(findings))
                            .with("by_label", byLabel)
                            .with("rows_without_record", table.withoutRecord())
                            .with("records_without_row", table.withoutRow()));
        });
        return all;
    }

    private static JsonObject json(StripCounts counts) {
        return new JsonObject()
                .with("true_positive", counts.truePositive())
                .with("false_positive", counts.falsePositive())
                .with("false_negative", counts.falseNegative())
                .with("true_negative", counts.trueNegative())
                .with("unreadable", counts.unreadable());
    }

    private static JsonObject json(ReviewEffect reviewed) {
        JsonObject before = new JsonObject();
        JsonObject after = new JsonObject();
        reviewed.rows().forEach(row -> {
            before.with(row.metric().id(), row.metric().ours());
            after.with(row.metric().id(), row.after());
        });
        return new JsonObject()
                .with("corrected", reviewed.corrected())
                .with("left_out", reviewed.leftOut())
                .with("not_scored", reviewed.notScored())
                .with("need_answer", reviewed.unsettled())
                .with("unrefined", before)
                .with("refined", after);
    }

    /** Returns the keys of the detector's figures. */
    List<String> keys() {
        return first().detector().evaluate(findings).stream()
                .flatMap(figures -> figures.ours().keySet().stream())
                .toList();
    }

    /** Returns what an evaluation counts in each of its records, all levels of noise together. */
    private List<JsonObject> byRecord(Figures figures) {
        return figures.records().stream()
                .collect(Collectors.groupingBy(
                        record -> record.detection().record().path(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(same -> new JsonObject()
                        .with("record", same.get(0).recordName())
                        .with(
                                "counts",
                                first().detector().evaluate(same).stream()
                                        .filter(own -> own.id().equals(figures.id()))
                                        .findFirst()
                                        .map(own -> own.confusion().cells())
                                        .orElse(Map.of())))
                .toList();
    }

    private JsonObject json(Figures figures) {
        JsonObject ours = new JsonObject();
        JsonObject paper = new JsonObject();
        figures.metrics().forEach(metric -> {
            ours.with(metric.id(), metric.ours());
            paper.with(metric.id(), metric.paper());
        });
        Patients patients = Patients.of(figures.records());
        return new JsonObject()
                .with("id", figures.id())
                .with("title", figures.title())
                .with(
                        "records",
                        figures.records().stream().map(Findings::recordName).toList())
                .with("same_records_as_paper", figures.likeThePaper())
                .with(
                        "shares_patients",
                        (patients.unknown() && !patients.shared()) ? null : Boolean.valueOf(patients.shared()))
                .with("synthetic_records", patients.synthetic())
                .with("beats", figures.confusion().total())
                .with("counts", figures.confusion().cells())
                .with("not_scored", NotScored.count(figures))
                .with("by_record", byRecord(figures))
                .with("ours", ours)
                .with("paper", paper);
    }
}
