package org.beatbench.app.cli.review;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.app.cli.options.Batch;
import org.beatbench.app.cli.options.DetectorOptions;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.app.cli.options.StripOptions;
import org.beatbench.app.cli.options.StudyOptions;
import org.beatbench.app.cli.output.JsonObject;
import org.beatbench.app.cli.output.TextTable;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.files.csv.CsvText;
import org.beatbench.signal.files.csv.ResultTable;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.study.Readers;
import org.beatbench.signal.study.result.AuditResult;
import org.beatbench.signal.study.result.Estimate;
import org.beatbench.signal.study.result.Interval;
import org.beatbench.signal.study.result.ResultCounts;
import org.beatbench.signal.study.result.ResultRow;
import org.beatbench.signal.study.result.ResultText;
import org.beatbench.signal.study.result.SuspectKind;
import org.beatbench.signal.study.reviewed.Judgement;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "result",
        description =
                "Prints the audit's result table: the detector's errors by kind and by what the answers make of them.")
public final class ResultCommand implements Callable<Integer> {
    @ParentCommand
    private ReviewCommand parent;

    @Mixin
    private DetectorOptions options;

    @Mixin
    private StripOptions strips;

    @Mixin
    private StudyOptions study;

    @Parameters(paramLabel = "RECORDS", arity = "1..*", description = "Records or folders.")
    private List<Path> records;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Option(names = "--csv", paramLabel = "FILE", description = "Also write the table to this file.")
    private @Nullable Path csv;

    @Override
    public Integer call() {
        Invocation root = parent.root();
        Optional<Outputs.Claim> file = Optional.ofNullable(csv)
                .map(path -> root.outputs().reading(strips.files()).claim(ResultTable.AUDIT::isIn, path));
        Batch batch = new Batch(root, records);
        BiFunction<EcgRecord, Consumer<String>, ReviewedRecord> job =
                study.reviewing(root, options.choose(root, true, batch, strips));
        List<ReviewedRecord> reviewed = batch.map(job);
        if (reviewed.isEmpty()) {
            return batch.status();
        }
        if (reviewed.stream().allMatch(review -> review.answers().isEmpty())) {
            root.console().warn(study.file(root) + ": the study has no decisions on these records");
        }
        AuditResult result = AuditResult.of(reviewed);
        file.ifPresent(claim -> claim.write(CsvText.bytes(ResultText.csv(result))));
        if (json) {
            json(result).print(root.console().out());
        } else {
            print(result, root.console().out());
        }
        return batch.status();
    }

    private static void print(AuditResult result, PrintWriter out) {
        out.println(result.sentences());
        List<ResultRow> rows = ResultRow.of(result);
        if (!rows.isEmpty()) {
            out.println();
            TextTable.of(ResultRow.table(rows)).leftAligned(2).print(out);
        }
        Stream.of(result.tagged(), result.notes())
                .filter(line -> !line.isEmpty())
                .forEach(line -> out.println("\n" + line));
    }

    private static JsonObject json(AuditResult result) {
        List<ReviewedRecord> records = result.records();
        return new JsonObject()
                .with(
                        "detector",
                        records.get(0).findings().detection().detector().id())
                .with("reviewer", Readers.view(records.get(0).reader()))
                .with("conflicts", AuditResult.conflicts(records))
                .with("total", with(new JsonObject(), result.total()))
                .with(
                        "records",
                        IntStream.range(0, records.size())
                                .mapToObj(index -> with(
                                        new JsonObject()
                                                .with(
                                                        "record",
                                                        records.get(index)
                                                                .record()
                                                                .name()),
                                        result.tallies().get(index)))
                                .toList())
                .with(
                        "samples",
                        result.estimates().stream().map(ResultCommand::json).toList())
                .with("tags", result.tags())
                .with("notes", result.notes());
    }

    /** Adds the five kinds of error, and under {@code calls} each kind of call that there is. */
    private static JsonObject with(JsonObject object, ResultCounts tally) {
        JsonObject calls = new JsonObject();
        for (SuspectKind kind : SuspectKind.values()) {
            if (kind != kind.sum() && (kind.isError() || tally.count(kind) > 0)) {
                JsonObject row = new JsonObject().with("all", tally.count(kind));
                Arrays.stream(Judgement.values())
                        .forEach(judgement -> row.with(key(kind, judgement), tally.count(kind, judgement)));
                (kind.isError() ? object : calls).with(kind.id(), row);
            }
        }
        return object.with("calls", calls);
    }

    private static String key(SuspectKind kind, Judgement judgement) {
        return judgement == Judgement.REFERENCE_WRONG && !kind.isError() ? "confirmed" : judgement.id();
    }

    private static JsonObject json(Estimate estimate) {
        JsonObject rows = new JsonObject();
        for (SuspectKind kind : estimate.kinds()) {
            JsonObject row = new JsonObject().with("all", estimate.whole().count(kind));
            Judgement.answered().forEach(judgement -> {
                Interval cell = estimate.of(kind, judgement);
                row.with(
                        key(kind, judgement),
                        new JsonObject()
                                .with("value", cell.estimate())
                                .with("low", cell.low())
                                .with("high", cell.high()));
            });
            rows.with(kind.id(), row);
        }
        return new JsonObject()
                .with("seed", estimate.draw().seed())
                .with("blind", estimate.draw().blind())
                .with("drawn", estimate.fits() ? with(new JsonObject(), estimate.sample()) : null)
                .with("estimate", estimate.isReady() ? rows : null);
    }
}
