package org.beatbench.app.device.board;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.RecordSession;
import org.beatbench.board.compare.RunPart;
import org.beatbench.board.compare.Runner;
import org.beatbench.board.runs.BoardRun;
import org.beatbench.board.runs.RunBeat;
import org.beatbench.board.runs.RunSummary;
import org.beatbench.formats.opening.RecordFiles;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.filter.noise.Noise;
import org.beatbench.signal.record.EcgRecord;

/** Plans runs with the window's present detector and settings. What it returns does the work, in the background. */
public record RunPlans(RecordSession session, DetectorChoices choices, Analysis analysis) {
    /** Plans the open record's beats from one sample up to another; empty until its detector is done. */
    Optional<Function<Progress, Runner.Plan>> open(long from, long to) {
        Optional<Noise> noise = choices.setup().getValue().noise();
        return analysis.findings().map(findings -> progress -> {
            findings.detection().probe();
            return new Runner.Plan(List.of(RunPart.some(findings, from, to, Long.MAX_VALUE)), noise, List.of());
        });
    }

    /** Plans every beat of the listed records. One that cannot be analysed is left out. */
    Function<Progress, Runner.Plan> listed() {
        List<Path> paths = List.copyOf(session.records());
        RecordFiles files = session.files();
        Setup setup = choices.setup().getValue();
        Threshold threshold = choices.thresholdOf(setup.detector());
        return progress -> {
            List<RunPart> parts = new ArrayList<>();
            List<String> leftOut = new ArrayList<>();
            for (int index = 0; index < paths.size(); index++) {
                try {
                    EcgRecord record = files.open(paths.get(index));
                    if (parts.stream().anyMatch(part -> part.record().name().equals(record.name()))) {
                        throw new BadInputException(paths.get(index), "has the same name as another listed record");
                    }
                    Detection detection = setup.run(record, progress.part(index, paths.size()));
                    detection.probe();
                    parts.add(RunPart.some(
                            detection.against(Reference.of(record), threshold), 0, Long.MAX_VALUE, Long.MAX_VALUE));
                } catch (BadInputException e) {
                    leftOut.add(BadInputException.messageOf(e));
                }
            }
            if (parts.isEmpty()) {
                throw new BadInputException(leftOut.isEmpty() ? "no record is listed" : leftOut.get(0));
            }
            return new Runner.Plan(parts, setup.noise(), leftOut);
        };
    }

    /** Takes up a saved run, whose records must be open or listed. */
    Function<Progress, Runner> resuming(BoardRun run, List<RunBeat> done) {
        boolean isOpen = run.records().stream()
                .allMatch(record -> session.current().map(OpenRecord::key).equals(Optional.of(record.key())));
        return open(0, Long.MAX_VALUE)
                .filter(any -> isOpen)
                .orElseGet(this::listed)
                .andThen(plan -> Runner.resuming(RunSummary.of(run, done), plan));
    }
}
