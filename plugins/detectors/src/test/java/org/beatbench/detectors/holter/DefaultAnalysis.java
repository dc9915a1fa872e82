package org.beatbench.detectors.holter;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beatbench.detectors.qrs.Qrs;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.scoring.ComparedBeat;

/** Runs a detector as {@code detect} does by default. */
public final class DefaultAnalysis {
    private DefaultAnalysis() {}

    public static Setup setup(Detector detector) {
        return new Setup(
                detector, BeatSource.Found.by(new Qrs()), OptionalInt.empty(), new MicroEngine(), Optional.empty());
    }

    public static Findings of(Detector detector, EcgRecord record) {
        return setup(detector).run(record, Progress.NONE).against(Reference.of(record), Threshold.CARD);
    }

    public static Findings of(EcgRecord record) {
        return of(new Holter(), record);
    }

    /** A letter for each of the detector's beats. */
    public static String letters(Findings findings) {
        return findings.beats().stream()
                .filter(ComparedBeat::detected)
                .map(beat -> Vocabulary.of(findings.detection().detector())
                        .label(findings.label(beat), findings.score(beat))
                        .symbol())
                .collect(Collectors.joining());
    }

    public static double[] seconds(Findings findings) {
        return IntStream.range(0, findings.detection().samples().length)
                .mapToDouble(findings.detection().input()::seconds)
                .toArray();
    }
}
