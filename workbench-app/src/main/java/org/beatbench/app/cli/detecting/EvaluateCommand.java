package org.beatbench.app.cli.detecting;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.app.cli.options.Batch;
import org.beatbench.app.cli.options.Chosen;
import org.beatbench.app.cli.options.DetectorOptions;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.app.cli.options.StripOptions;
import org.beatbench.app.cli.options.StudyOptions;
import org.beatbench.app.cli.output.Console;
import org.beatbench.app.session.plugins.Baselines;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.events.Survey;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.files.csv.ResultTable;
import org.beatbench.signal.filter.noise.Noise;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.ReadingNotes;
import org.beatbench.signal.scoring.Split;
import org.beatbench.signal.scoring.Tally;
import org.beatbench.signal.strips.Meaning;
import org.beatbench.signal.strips.StripLabels;
import org.beatbench.signal.strips.audit.StripAudit;
import org.beatbench.signal.study.Readers;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.audit.ReviewEffect;
import org.beatbench.signal.study.audit.RightLabels;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.beatbench.signal.tuning.ScoreCurve;
import org.beatbench.signal.tuning.ThresholdGoal;
import org.beatbench.signal.tuning.baseline.Baseline;
import org.beatbench.signal.tuning.baseline.BaselineResult;
import org.beatbench.signal.tuning.baseline.ChangedBeat;
import org.beatbench.signal.tuning.baseline.Requirement;
import org.beatbench.signal.tuning.baseline.SameBeats;
import org.beatbench.signal.tuning.baseline.SavedRun;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        description =
                "Evaluates a detector by its paper's protocol, by default on the reference's beats, beside the paper's figures. Says where it fails, and whether it beats a baseline.")
public final class EvaluateCommand implements Callable<Integer> {
    @ParentCommand
    private Invocation root;

    @Mixin
    private DetectorOptions options;

    @Mixin
    private StripOptions strips;

    @Parameters(paramLabel = "RECORDS", arity = "1..*", description = "Records, folders or sets.")
    private List<Path> records;

    @Option(names = "--split", paramLabel = "ds1|ds2", description = "Keep only this half of MIT-BIH.")
    private @Nullable Split split;

    @Option(
            names = "--study",
            paramLabel = "FILE",
            description =
                    "Also print the figures with this study's answers applied, and judge all else by those labels.")
    private @Nullable Path study;

    @Option(
            names = "--reviewer",
            paramLabel = "NAME",
            description = "Whose answer counts where reviewers differ. Default: the latest.")
    private String reviewer = "";

    @Option(names = "--consensus", description = StudyOptions.CONSENSUS)
    private boolean consensus;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Option(
            names = "--against",
            paramLabel = "OLD",
            description = "Compare with this detector, model, preset or folder that detect wrote, on the same beats.")
    private @Nullable String against;

    @Option(
            names = "--csv",
            paramLabel = "FILE",
            description = "With --against: write a row for each beat that changed.")
    private @Nullable Path csv;

    @Option(
            names = "--fail-if-worse",
            description = "With --against: end with status 3 if macro F1, or F1 for two classes, is lower.")
    private boolean failIfWorse;

    @Option(
            names = "--require",
            paramLabel = "'KEY>=N'",
            description = "End with status 3 unless a figure meets this, as in 'v_se>=90'. May be repeated.")
    private List<String> required = List.of();

    @Option(
            names = "--best-f1",
            description = "Use the threshold with the best F1 of abnormal against normal on these records.")
    private boolean bestF1;

    @Option(
            names = "--recall",
            paramLabel = "PERCENT",
            description = "Use the threshold with the best precision that finds this share of the abnormal beats.")
    private @Nullable Double recall;

    @Override
    public Integer call() {
        if (against == null && (csv != null || failIfWorse)) {
            throw new SettingException("--csv and --fail-if-worse go with --against");
        }
        List<Requirement> requirements =
                required.stream().map(Requirement::parse).toList();
        Optional<Outputs.Claim> table =
                Optional.ofNullable(csv).map(file -> root.outputs().claim(ResultTable.CHANGES::isIn, file));
        Optional<RightLabels> reviewed = Optional.ofNullable(consensus ? root.studyFile(study) : study)
                .map(file -> new RightLabels(root.existingStudy(file), consensus ? Readers.CONSENSUS : reviewer));
        RightLabels right = reviewed.orElse(RightLabels.REFERENCE);
        Batch batch = new Batch(root, records).only(split);
        Optional<Baseline> baseline = Optional.ofNullable(against)
                .map(name -> new Baselines(
                                root.plugins(),
                                root.plugins().detectors(),
                                root.presets(),
                                options.reading(),
                                strips.settings(),
                                batch.paths())
                        .named(name));
        Chosen chosen = options.choose(
                root,
                // Saved labels lie on found beats, so the detector must find its own too.
                baseline.filter(old -> old.detector() instanceof SavedRun).isPresent(),
                batch,
                strips);
        chosen.strips()
                .ifPresentOrElse(
                        audit -> {
                            if (audit.labels().isEmpty()) {
                                throw new SettingException("strips are evaluated against --labels");
                            }
                            baseline.ifPresent(old -> audit.requireSuited(old.detector()));
                            batch.keep(path -> audit.labelOf(path).meaning() != Meaning.NONE);
                        },
                        () -> baseline.ifPresent(
                                old -> old.requireLike(chosen.mix().get(0).detector())));

        List<Run> runs = batch.<List<Run>>mapAnnotated((record, warn) -> run(record, chosen, baseline, warn)).stream()
                .flatMap(List::stream)
                .toList();
        if (runs.isEmpty()) {
            return batch.status();
        }
        Optional<Threshold> tuned =
                tune(runs.stream().map(run -> right.judge(run.now)).toList());
        List<AnalysedRecord> analysed =
                runs.stream().map(run -> tuned.map(run.now::at).orElse(run.now)).toList();
        List<Findings> judged = analysed.stream().map(right::judge).toList();
        Optional<BaselineReport> compared = baseline.map(old -> new BaselineReport(
                old,
                BaselineResult.of(
                        IntStream.range(0, runs.size())
                                .mapToObj(index -> SameBeats.of(
                                        right.judge(runs.get(index).before.orElseThrow(), analysed.get(index)),
                                        judged.get(index)))
                                .toList(),
                        Progress.NONE)));
        List<Figures> evaluations = requirements.isEmpty()
                ? List.of()
                : judged.get(0).detection().detector().evaluate(judged);
        List<String> failures = Stream.concat(
                        requirements.stream().flatMap(requirement -> requirement.failure(evaluations).stream()),
                        compared
                                .map(BaselineReport::result)
                                .filter(result -> failIfWorse && result.isWorse())
                                .map(result -> "worse than " + against + ". " + result.verdict())
                                .stream())
                .toList();

        EvaluationReport report = new EvaluationReport(
                analysed.stream().map(AnalysedRecord::findings).toList(),
                tuned.orElse(chosen.threshold()),
                noise(chosen.mix()),
                reviewed.map(labels -> effect(analysed, labels)),
                chosen.strips().flatMap(StripAudit::labels).map(StripLabels::table));
        FaultsReport faults = FaultsReport.of(analysed, judged);
        report.doubt().ifPresent(root.console()::warn);
        PrintWriter out = root.console().out();
        if (json) {
            faults.into(report.json())
                    .with("threshold_tuned", tuned.isPresent())
                    .with(
                            "against",
                            compared.map(old -> old.json(report.keys())).orElse(null))
                    .with("failed", failures)
                    .print(out);
        } else {
            report.print(out);
            reviewed.ifPresent(any -> out.println("\nWhat follows is judged by the reviewed labels."));
            faults.print(out);
            compared.ifPresent(old -> old.print(out));
        }
        out.flush();
        compared.ifPresent(old -> table.ifPresent(
                file -> file.write(ChangedBeat.csv(old.result().allChanges()).getBytes(StandardCharsets.UTF_8))));
        failures.forEach(failure -> root.console().err().println("failed: " + failure));
        return batch.status() == Console.DONE && !failures.isEmpty() ? Console.MISMATCH : batch.status();
    }

    /** One record at one level of noise, by the detector and by any baseline. */
    private record Run(AnalysedRecord now, Optional<Findings> before) {}

    private List<Run> run(EcgRecord record, Chosen chosen, Optional<Baseline> baseline, Consumer<String> warn) {
        Detector detector = chosen.mix().get(0).detector();
        if (!(detector instanceof BeatClassifier classifier
                && !classifier.needsSignal()
                && record.readableLeads().isEmpty())) {
            ReadingNotes.checked(record).forEach(warn);
        }
        if (chosen.strips().isPresent()) {
            return List.of(beside(
                    chosen.review(record, Reference.NONE, root.plugins(), StudyLog.NONE, "", warn)
                            .analysed(),
                    chosen.setup(),
                    chosen,
                    baseline,
                    warn));
        }
        Reference reference = Reference.of(record);
        if (!reference.hasBeats()) {
            throw new BadInputException(
                    record.path(),
                    "the record has no reference beats (.atr or .qrs) to evaluate against; for one label a record, give --labels");
        }
        if (detector instanceof RhythmClassifier && reference.rhythms().isEmpty()) {
            throw new BadInputException(record.path(), "the record has no reference rhythms to evaluate against");
        }
        (detector instanceof RhythmClassifier ? reference.marks().warnings() : reference.notices()).forEach(warn);

        return chosen.mix().stream()
                .map(setup -> {
                    Detection detection = setup.run(record, Progress.NONE);
                    chosen.warnings(detection).forEach(warn);
                    return beside(
                            AnalysedRecord.of(
                                    detection.against(reference, chosen.threshold()),
                                    reference,
                                    Survey.NONE,
                                    Optional.empty(),
                                    root.plugins().detectors()),
                            setup,
                            chosen,
                            baseline,
                            warn);
                })
                .toList();
    }

    private Run beside(
            AnalysedRecord now, Setup setup, Chosen chosen, Optional<Baseline> baseline, Consumer<String> warn) {
        Optional<Findings> before = baseline.map(
                old -> old.beside(now, setup, chosen.strips(), root.plugins().detectors(), Progress.NONE)
                        .findings());
        before.ifPresent(old -> baseline.orElseThrow().doubts(old, setup).forEach(warn));
        return new Run(now, before);
    }

    /** Returns the threshold that the options ask to be chosen on these records, if they do. */
    private Optional<Threshold> tune(List<Findings> judged) {
        if (!bestF1 && recall == null) {
            return Optional.empty();
        }
        if ((bestF1 && recall != null) || judged.get(0).detection().model().isEmpty()) {
            throw new SettingException(
                    "a detector with scores takes either --best-f1, or --recall with a percentage such as 95");
        }
        ScoreCurve curve = new ScoreCurve(judged);
        Threshold best =
                new ThresholdGoal(recall == null ? OptionalDouble.empty() : OptionalDouble.of(recall)).on(curve);
        Tally flagged = curve.at(Float.parseFloat(best.text())).abnormal();
        root.console()
                .warn("the threshold " + best.text() + " tells abnormal from normal with Se "
                        + Decimal.fixed(flagged.sensitivity(), 2) + "%, +P " + Decimal.fixed(flagged.precision(), 2)
                        + "% and F1 " + Decimal.fixed(flagged.f1(), 2)
                        + "%; it was chosen on these records, so its figures flatter it; test it on others with --set threshold="
                        + best.text());
        return Optional.of(best);
    }

    private static Optional<String> noise(List<Setup> mix) {
        String added = mix.stream()
                .map(setup -> setup.noise().map(Noise::title).orElse("nothing"))
                .collect(Collectors.joining("; "));
        return added.equals("nothing") ? Optional.empty() : Optional.of(added);
    }

    private ReviewEffect effect(List<AnalysedRecord> records, RightLabels labels) {
        return ReviewEffect.of(records.stream()
                .map(own -> {
                    if (own.vocabulary() == Vocabulary.WITH_PACED
                            && !labels.log()
                                    .hints(own.identity(), labels.reader())
                                    .thawed()
                                    .isEmpty()) {
                        root.console()
                                .warn(
                                        own.record().path()
                                                + ": the study has this record classified again; these figures are of the detector's own labels, unlike those of the window and the report");
                    }
                    ReviewedRecord review = ReviewedRecord.of(own, labels.log(), labels.reader());
                    root.warnOfConflicts(review);
                    return review;
                })
                .toList());
    }
}
