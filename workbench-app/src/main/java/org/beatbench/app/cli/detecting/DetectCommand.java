package org.beatbench.app.cli.detecting;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.beatbench.app.cli.options.Batch;
import org.beatbench.app.cli.options.Chosen;
import org.beatbench.app.cli.options.DetectorOptions;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.analysis.DetectionFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        description =
                "Runs a detector, by default on the beats that qrs finds, and writes NAME.det, a WFDB annotation file, and NAME.csv with the scores.")
public final class DetectCommand implements Callable<Integer> {
    @ParentCommand
    private Invocation root;

    @Mixin
    private DetectorOptions options;

    @Parameters(paramLabel = "RECORDS", arity = "1..*", description = "Records or folders.")
    private List<Path> records;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder to write into.")
    private Path out;

    @Override
    public Integer call() {
        Batch batch = new Batch(root, records).withDistinctNames();
        Chosen chosen = options.choose(root, true, batch::ahead);
        batch.map((record, warn) -> {
                    Detection detection = chosen.setup().run(record, Progress.NONE);
                    chosen.warnings(detection).forEach(warn);
                    float threshold = detection.threshold(chosen.threshold());
                    DetectionFiles.write(
                            detection,
                            threshold,
                            out,
                            root.outputs().reading(chosen.setup().inputs(record)));
                    return summary(detection, threshold);
                })
                .forEach(root.console().err()::println);
        return batch.status();
    }

    private static String summary(Detection detection, float threshold) {
        int beats = detection.samples().length;
        long paced = IntStream.range(0, beats)
                .filter(beat -> detection.isPaced(beat, threshold))
                .count();
        long flagged = IntStream.range(0, beats)
                        .filter(beat -> detection.scores().label(beat, threshold) != BeatClass.N)
                        .count()
                - paced;
        return detection.record().title() + ": " + beats + " beats"
                + (detection.model().isEmpty()
                        ? ""
                        : flagged == 0
                                        && IntStream.range(0, beats)
                                                .allMatch(beat -> Float.isNaN(
                                                        detection.scores().scores()[beat]))
                                        && beats > 0
                                ? ", not assessed"
                                : ", " + flagged + " flagged")
                + (paced > 0 ? ", " + paced + " paced" : "");
    }
}
