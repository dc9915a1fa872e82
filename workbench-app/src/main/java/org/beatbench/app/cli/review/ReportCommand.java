package org.beatbench.app.cli.review;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.beatbench.app.cli.options.Batch;
import org.beatbench.app.cli.options.DetectorOptions;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.app.cli.options.StripOptions;
import org.beatbench.app.cli.options.StudyOptions;
import org.beatbench.reports.AuditReport;
import org.beatbench.reports.RecordReport;
import org.beatbench.reports.ReportSheets;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.detect.analysis.MemoryNeed;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        description =
                "Writes the audit report: the result, the figures, the conclusion and true-scale strips. With --summary, it writes the report on one record.")
public final class ReportCommand implements Callable<Integer> {
    @ParentCommand
    private Invocation root;

    @Mixin
    private DetectorOptions options;

    @Mixin
    private StripOptions labels;

    @Mixin
    private StudyOptions study;

    @Parameters(paramLabel = "RECORDS", arity = "1..*", description = "Records or folders.")
    private List<Path> records;

    @Option(names = "--out", required = true, paramLabel = "FILE.pdf", description = "The file to write.")
    private Path out;

    @Option(
            names = "--strips",
            paramLabel = "N",
            description =
                    "How many strips to show, shared among the result table's columns and the serious events. Default: 12.")
    private int strips = AuditReport.USUAL_STRIPS;

    @Option(
            names = "--strip",
            paramLabel = "RECORD@TIME",
            description =
                    "Show the beat nearest to this time instead, as in 208@2:30.5 or 208@s54180. May be repeated.")
    private List<String> places = List.of();

    @Option(
            names = "--summary",
            description = "Write the report on what one record shows, in the place of the audit report.")
    private boolean summary;

    @Option(
            names = "--conclusion",
            paramLabel = "TEXT",
            description = "A conclusion to print beside those in the study. It is not saved.")
    private String conclusion = "";

    @Override
    public Integer call() {
        if (strips < 0 || !out.toString().toLowerCase(Locale.ROOT).endsWith(".pdf")) {
            throw new SettingException("--out must end in .pdf, and --strips be at least 0");
        }
        Outputs.Claim pdf = root.outputs().claim(ReportSheets::isIn, out);
        Batch batch = new Batch(root, records);
        BiFunction<EcgRecord, Consumer<String>, ReviewedRecord> job =
                study.reviewing(root, options.choose(root, true, batch, labels));
        List<ReviewedRecord> reviewed = batch.map((record, warn) -> {
            MemoryNeed.REPORT.require(record);
            return job.apply(record, warn);
        });
        reviewed.forEach(root::warnOfConflicts);
        if (summary && reviewed.size() > 1) {
            throw new SettingException("--summary takes one record, and these are " + reviewed.size());
        }
        if (!reviewed.isEmpty()) {
            List<FoundBeat> wanted =
                    places.stream().map(place -> beatAt(place, reviewed)).toList();
            pdf.write(
                    summary
                            ? RecordReport.of(reviewed.get(0).inside(), wanted, conclusion)
                                    .bytes()
                            : AuditReport.of(
                                            reviewed,
                                            batch.failures(),
                                            places.isEmpty() ? strips : 0,
                                            wanted,
                                            conclusion)
                                    .bytes(Progress.NONE));
        }
        return batch.status();
    }

    private static FoundBeat beatAt(String place, List<ReviewedRecord> reviewed) {
        int at = place.lastIndexOf('@');
        return reviewed.stream()
                .map(ReviewedRecord::findings)
                .filter(findings -> at > 0
                        && findings.recordName().equals(place.substring(0, at))
                        && !findings.beats().isEmpty())
                .findFirst()
                .flatMap(findings -> {
                    EcgRecord record = findings.detection().record();
                    return ClockTime.parse(place.substring(at + 1), record.rateHz()).stream()
                            .mapToLong(seconds -> Math.round(seconds * record.rateHz()))
                            .filter(sample -> sample <= record.length())
                            .mapToObj(sample -> new FoundBeat(
                                    findings, findings.comparison().nearest(sample)))
                            .findFirst();
                })
                .orElseThrow(() -> new SettingException(
                        "--strip " + place + " names no time in any of the records; write it as 208@2:30.5"));
    }
}
