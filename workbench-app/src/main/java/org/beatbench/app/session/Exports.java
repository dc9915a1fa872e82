package org.beatbench.app.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.Progress;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.ResultReader;
import org.beatbench.signal.files.FileNames;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.files.UserFolder;
import org.beatbench.signal.record.file.FileRecord;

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
        List<Path> inputs = new ArrayList<>(session.records());
        session.current().ifPresent(open -> inputs.addAll(FileRecord.filesOf(open.record())));
        analysis.findings().map(Findings::detection).ifPresent(detection -> {
            if (detection.detector() instanceof ResultReader results) {
                inputs.add(results.fileOf(detection.record()));
            }
        });
        List<String> kept = new ArrayList<>();
        Outputs outputs = home.outputs(kept::add).reading(inputs);
        notices.clearFailures();
        notices.remark("");
        background
                .slot()
                .run(
                        "Writing " + file.getFileName(),
                        progress -> {
                            outputs.claim(old -> endings.contains(FileNames.endingOf(old)) || outputs.wrote(old), file)
                                    .write(content.apply(progress));
                            return "Wrote " + (caveat.isEmpty() ? file : file.getFileName()) + "." + caveat;
                        },
                        remark -> done(remark, kept));
    }

    /** Says that a file was written. The name of any copy that was kept also stays among the notices. */
    public void done(String remark, List<String> kept) {
        kept.forEach(warning -> notices.set(warning, List.of(Notice.warning(warning))));
        notices.remark(kept.isEmpty() ? remark : "Wrote " + kept.get(0) + ".");
    }
}
