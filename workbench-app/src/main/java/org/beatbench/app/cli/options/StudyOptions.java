package org.beatbench.app.cli.options;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.study.Readers;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a study and a reviewer in it. */
public final class StudyOptions {
    public static final String CONSENSUS =
            "Read the study as the reviewers' consensus: the final answer, else the one that all agree on, else ambiguous.";

    @Option(
            names = "--study",
            paramLabel = "FILE",
            description = "The study. Default: the one that the window used last; for summary, none.")
    private @Nullable Path study;

    @Option(
            names = "--reviewer",
            paramLabel = "NAME",
            description =
                    "Whose decision counts where reviewers differ, and whose a row without a name is. Default: the window's reviewer.")
    private @Nullable String reviewer;

    @Option(names = "--consensus", description = CONSENSUS)
    private boolean consensus;

    public boolean isNamed() {
        return study != null;
    }

    public Path file(Invocation root) {
        return root.studyFile(study);
    }

    /** Reads the study. One that was named must exist, while a missing default study reads as empty. */
    public StudyLog read(Invocation root) {
        return study == null && !Files.exists(file(root)) ? StudyLog.NONE : root.existingStudy(file(root));
    }

    public String reviewer(Invocation root) {
        return root.reviewer(reviewer);
    }

    /** Returns the name under which the study is read. */
    public String reader(Invocation root) {
        return consensus ? Readers.CONSENSUS : reviewer(root);
    }

    /** Reads the study now, and returns the job that runs a detector on a record and reviews it. */
    public BiFunction<EcgRecord, Consumer<String>, ReviewedRecord> reviewing(Invocation root, Chosen chosen) {
        StudyLog studyLog = read(root);
        String reader = reader(root);
        return (record, warn) -> chosen.review(record, Reference.of(record), root.plugins(), studyLog, reader, warn);
    }
}
