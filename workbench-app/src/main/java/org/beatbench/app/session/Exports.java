package org.beatbench.app.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.Progress;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.files.UserFolder;
import org.beatbench.signal.record.AnnotationFormat;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.file.FileRecord;
import org.beatbench.signal.study.exchange.CorrectedFile;

/** Writes the window's exports in the background, by the rules that the commands follow. */
public record Exports(
        RecordSession session, Analysis analysis, UserFolder home, Background background, Notices notices) {
    /**
     * Writes to a file that the user has chosen. They have agreed to replace it, but that counts only for a file with
     * one of the export's {@code endings}, since any other was most likely picked by mistake.
     */
    public void save(Path file, List<String> endings, Function<Progress, byte[]> content) {
        save(file, endings, "", content);
    }

    /** As {@link #save(Path, List, Function)}, with a sentence to add to the remark that the file was written. */
    public void save(Path file, List<String> endings, String caveat, Function<Progress, byte[]> content) {
        List<Path> listed = Stream.concat(
                        session.records().stream(),
                        analysis.strips().flatMap(audit -> audit.settings().table()).stream())
                .toList();
        Optional<EcgRecord> open = session.current().map(OpenRecord::record);
        Optional<AnalysedRecord> analysed = analysis.analysedProperty().get();
        List<String> kept = new ArrayList<>();
        notices.clearFailures();
        notices.remark("");
        background
                .slot()
                .run(
                        "Writing " + file.getFileName(),
                        progress -> {
                            Outputs outputs = home.outputs(kept::add).reading(inputs(listed, open, analysed));
                            outputs.claim(old -> endings.contains(FileNames.endingOf(old)) || outputs.wrote(old), file)
                                    .write(content.apply(progress));
                            return "Wrote " + (caveat.isEmpty() ? file : file.getFileName()) + ".";
                        },
                        remark -> notices.remark(keeping(remark, kept) + caveat));
    }

    /** Returns the files that the window reads. An earlier export of the corrected annotations is not among them. */
    private static List<Path> inputs(List<Path> listed, Optional<EcgRecord> open, Optional<AnalysedRecord> analysed) {
        List<Path> inputs = new ArrayList<>(listed);
        open.ifPresent(record -> {
            inputs.addAll(FileRecord.filesOf(record));
            record.annotators().stream()
                    .filter(name -> !name.equals(CorrectedFile.ANNOTATOR))
                    .forEach(name ->
                            AnnotationFormat.installed().fileOf(record, name).ifPresent(inputs::add));
        });
        analysed.flatMap(AnalysedRecord::sourceFile).ifPresent(inputs::add);
        return inputs;
    }

    /**
     * Adds a notice for each copy that was kept, and returns the remark on the written file, which then names the copy.
     */
    public String keeping(String remark, List<String> kept) {
        kept.forEach(warning -> notices.set(warning, List.of(Notice.warning(warning))));
        return kept.isEmpty() ? remark : "Wrote " + kept.get(0) + ".";
    }
}
