package org.beatbench.app.cli.review;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.beatbench.app.cli.options.DetectorOptions;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.app.cli.options.StudyOptions;
import org.beatbench.app.cli.output.Console;
import org.beatbench.app.session.plugins.Plugins;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.findings.Survey;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.study.Reviews;
import org.beatbench.signal.study.audit.Audited;
import org.beatbench.signal.study.audit.GroupHints;
import org.beatbench.signal.study.resolve.Resolver;
import org.beatbench.signal.study.summary.RecordSummary;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        description =
                "Prints what a record shows: rates, beats, AF, pauses, runs and variability, by a detector (holter by default) or an annotator. Only a study that is named is applied.")
public final class SummaryCommand implements Callable<Integer> {
    @ParentCommand
    private Invocation root;

    @Mixin
    private DetectorOptions options;

    @Mixin
    private StudyOptions study;

    @Parameters(paramLabel = "RECORD", description = "The record.")
    private Path path;

    @Option(
            names = "--annotator",
            paramLabel = "NAME",
            description = "Summarise this annotator's labels, such as atr, in the place of a detector's.")
    private @Nullable String annotator;

    @Option(names = "--json", description = "Print JSON, with every event.")
    private boolean json;

    @Override
    public Integer call() {
        if (annotator != null && options.isGiven()) {
            throw new SettingException("give --annotator or a detector's options, not both");
        }
        Optional<DetectorOptions.Chosen> chosen =
                annotator == null ? Optional.of(options.chooseOrDefault(root)) : Optional.empty();
        Reviews reviews = study.isNamed() ? study.read(root) : Reviews.NONE;
        EcgRecord record = root.openChecked(path);

        RecordSummary summary = chosen.map(detector -> summarise(
                        record, detector, root.plugins(), reviews, study.reviewer(root), root.console()::warn))
                .orElseGet(() -> ofAnnotator(record, requireNonNull(annotator), reviews));
        if (study.isNamed() && summary.audited().review().isEmpty()) {
            root.console().warn(study.file(root) + ": the study has no decisions on " + record.name());
        }
        SummaryReport report = new SummaryReport(summary);
        if (json) {
            report.json().print(root.console().out());
        } else {
            report.print(root.console().out());
        }
        return Console.DONE;
    }

    /**
     * Summarises a record by the chosen detector. If that cannot run for lack of a signal, the reference's labels are
     * summarised, and their intervals are searched for AF.
     */
    static RecordSummary summarise(
            EcgRecord record,
            DetectorOptions.Chosen chosen,
            Plugins plugins,
            Reviews reviews,
            String reviewer,
            Consumer<String> warn) {
        Reference reference = Reference.of(record);
        boolean runs = chosen.setup().canRun(record) || !reference.hasBeats();
        Detection detection = runs ? chosen.setup().run(record, Progress.NONE) : Detection.none(record);
        Stream.concat(reference.notices().stream(), chosen.warnings(detection).stream())
                .forEach(warn);
        if (!runs) {
            warn.accept(record.path() + ": there is no signal for "
                    + chosen.setup().detector().id() + ", so the reference's labels are summarised");
        }
        Audited audited = GroupHints.applied(
                detection.against(reference, chosen.threshold()),
                reference,
                reviews,
                reviewer,
                chosen.setup().engine());
        return RecordSummary.of(
                audited,
                Survey.of(
                        audited.findings(), plugins.detectors(), chosen.setup().engine(), Progress.NONE),
                train -> Resolver.resolve(reviews, reviewer, train));
    }

    private RecordSummary ofAnnotator(EcgRecord record, String name, Reviews reviews) {
        AnnotationSet marks = record.annotations(name);
        Reference reference = name.equals("atr")
                ? Reference.of(record)
                : new Reference(
                        marks.beats().isEmpty() ? "" : name,
                        marks,
                        Rhythm.of(marks.all(), record.length()),
                        marks.warnings());
        reference.notices().forEach(root.console()::warn);
        String reviewer = study.reviewer(root);
        return RecordSummary.of(
                Audited.of(Detection.none(record).against(reference, Threshold.CARD), reference, reviews, reviewer),
                Survey.NONE,
                train -> Resolver.resolve(reviews, reviewer, train));
    }
}
