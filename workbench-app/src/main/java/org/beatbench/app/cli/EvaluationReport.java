package org.beatbench.app.cli;

import java.util.stream.Collectors;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import java.util.List;
import org.beatbench.signal.detect.ModelFacts;
import org.beatbench.signal.detect.Patients;
import java.io.PrintWriter;
import org.beatbench.signal.detect.Threshold;
/** The output of {@code evaluate} for one or more records. */
record EvaluationReport(List<Findings> findings, Threshold threshold) {
    private Detection first() { return findings.get(0).detection(); }

    private String beatSources() {
        return findings.stream().map(record -> record.detection().beatSource()).distinct().collect(Collectors.joining(", "));
    }

    private String thresholdText() {
        return threshold == Threshold.Named.RECORD ? "record" : Decimal.exactFloat(findings.get(0).threshold());
    }

    void print(PrintWriter out) {
        out.println(first().detector().id() + first().model().map(model -> ": model " + model.sha256().substring(0, 16) + ", engine " + first().engine()
                + ", threshold " + thresholdText() + ", beat positions from " + beatSources()).orElse(""));
        for (Figures figures : first().detector().evaluate(findings)) {
            out.println();
            out.println(figures.title());
            out.println(figures.records().size() + " records, " + Decimal.grouped(figures.confusion().total()) + " beats. " + Patients.of(figures.records()).sentence());
            TextTable table = new TextTable().row("%", "Ours", "Paper");
            figures.metrics().forEach(metric -> table.row(metric.title(), Decimal.fixed(metric.ours(), 2), Decimal.fixed(metric.paper(), 2)));
            table.print(out);
            if (!figures.likeThePaper()) {
                out.println("The paper's figures are for other records than these.");
            }
        }
    }

    JsonObject json() {
        return new JsonObject().with("detector", first().detector().id())
                .with("model", first().model().map(ModelFacts::sha256).orElse(null)).with("engine", first().engine())
                .with("threshold", thresholdText()).with("beats_from", beatSources())
                .with("evaluations", first().detector().evaluate(findings).stream().map(EvaluationReport::json).toList());
    }

    private static JsonObject json(Figures figures) {
        JsonObject ours = new JsonObject();
        JsonObject paper = new JsonObject();
        figures.metrics().forEach(metric -> {
            ours.with(metric.id(), metric.ours());
            paper.with(metric.id(), metric.paper());
        });
        Patients patients = Patients.of(figures.records());
        return new JsonObject().with("id", figures.id()).with("title", figures.title())
                .with("records", figures.records().stream().map(Findings::recordName).toList())
                .with("same_records_as_paper", figures.likeThePaper()).with("shares_patients", patients.shared())
                .with("synthetic_records", patients.synthetic()).with("beats", figures.confusion().total())
                .with("counts", figures.confusion().cells()).with("ours", ours).with("paper", paper);
    }
}
