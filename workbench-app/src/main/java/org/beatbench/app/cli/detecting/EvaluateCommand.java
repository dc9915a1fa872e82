package org.beatbench.app.cli.detecting;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.beatbench.app.cli.options.Batch;
import org.beatbench.app.cli.options.DetectorOptions;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.app.cli.options.StudyOptions;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.filter.noise.Noise;
import org.beatbench.signal.findings.AnalysedRecord;
import org.beatbench.signal.findings.Survey;
import org.beatbench.signal.record.ReadingNotes;
import org.beatbench.signal.scoring.Split;
import org.beatbench.signal.study.Readers;
import org.beatbench.signal.study.Reviews;
import org.beatbench.signal.study.audit.Refined;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        description =
                "Evaluates a detector by its paper's protocol, by default on the reference's beats, beside the paper's figures.")
public final class EvaluateCommand implements Callable<Integer> {
    @ParentCommand
    private Invocation root;

    @Mixin
    private DetectorOptions options;

    @Parameters(paramLabel = "RECORDS", arity = "1..*", description = "Records or folders.")
    private List<Path> records;

    @Option(names = "--split", paramLabel = "ds1|ds2", description = "Keep only this half of MIT-BIH.")
    private @Nullable Split split;

    @Option(
            names = "--study",
            paramLabel = "FILE",
            description = "Also print the figures with this study's answers applied.")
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

    @Override
    public Integer call() {
        DetectorOptions.Chosen chosen = options.choose(root, false);
        Batch batch = new Batch(root, records).only(split);
        List<Findings> findings = batch
                .<List<Findings>>mapAnnotated((record, warn) -> {
                    if (!(chosen.mix().get(0).detector() instanceof BeatClassifier classifier
                            && !classifier.needsSignal()
                            && record.readableLeads().isEmpty())) {
                        ReadingNotes.checked(record).forEach(warn);
                    }
                    Reference reference = Reference.of(record);
                    if (!reference.hasBeats()) {
                        throw new BadInputException(
                                record.path(), "the record has no reference beats (.atr or .qrs) to evaluate against");
                    }
                    if (chosen.mix().get(0).detector() instanceof RhythmClassifier) {
                        if (reference.rhythms().isEmpty()) {
                            throw new BadInputException(
                                    record.path(), "the record has no reference rhythms to evaluate against");
                        }
                        reference.marks().warnings().forEach(warn);
                    } else {
                        reference.notices().forEach(warn);
                    }
                    return chosen.mix().stream()
                            .map(setup -> setup.run(record, Progress.NONE))
                            .peek(detection -> chosen.warnings(detection).forEach(warn))
                            .map(detection -> detection.against(reference, chosen.threshold()))
                            .toList();
                })
                .stream()
                .flatMap(List::stream)
                .toList();
        if (!findings.isEmpty()) {
            EvaluationReport report =
                    new EvaluationReport(findings, chosen.threshold(), noise(chosen.mix()), refined(findings));
            report.doubt().ifPresent(root.console()::warn);
            if (json) {
                report.json().print(root.console().out());
            } else {
                report.print(root.console().out());
            }
        }
        return batch.status();
    }

    private static Optional<String> noise(List<Setup> mix) {
        String added = mix.stream()
                .map(setup -> setup.noise().map(Noise::title).orElse("nothing"))
                .collect(Collectors.joining("; "));
        return added.equals("nothing") ? Optional.empty() : Optional.of(added);
    }

    private Optional<Refined> refined(List<Findings> findings) {
        return Optional.ofNullable(consensus ? root.studyFile(study) : study)
                .map(root::existingStudy)
                .map(reviews -> Refined.of(
                        findings.stream().map(found -> review(found, reviews)).toList()));
    }

    private ReviewedRecord review(Findings found, Reviews reviews) {
        String reader = consensus ? Readers.CONSENSUS : reviewer;
        AnalysedRecord own =
                AnalysedRecord.of(found, Reference.of(found.detection().record()), Survey.NONE, Optional.empty());
        if (own.vocabulary() == Vocabulary.WITH_PACED
                && !reviews.hints(own.identity(), reader).thawed().isEmpty()) {
            root.console()
                    .warn(
                            own.record().path()
                                    + ": the study has this record classified again; these figures are of the detector's own labels, unlike those of the window and the report");
        }
        ReviewedRecord review = ReviewedRecord.of(own, reviews, reader);
        root.warnOfConflicts(review);
        return review;
    }
}
