package org.beatbench.board.live.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.beatbench.detectors.holter.Holter;
import org.beatbench.detectors.qrs.Qrs;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.signal.Heart;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.detect.live.LiveListener;
import org.beatbench.signal.detect.live.LiveTail;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SlidingAnalysisTest {
    @TempDir
    Path folder;

    /** Returns the saved findings. */
    private Detection recorded(Heart heart, List<String> warnings) {
        LiveTail tail = new LiveTail(250);
        LiveLog log = new LiveLog();
        SlidingAnalysis analysis = new SlidingAnalysis(
                new Setup(
                        new Holter(),
                        BeatSource.Found.by(new Qrs()),
                        OptionalInt.empty(),
                        new MicroEngine(),
                        Optional.empty()),
                Threshold.CARD,
                tail,
                LiveListener.all(List.of(tail, log)),
                warnings::add);
        for (int from = 0; from < heart.samples.length; from += 250) {
            LiveListener.all(List.of(tail, analysis)).samples(Arrays.copyOfRange(heart.samples, from, from + 250));
        }
        analysis.finish();
        return log.detection(Heart.record(folder, "r", heart), new Holter(), 0, heart.signal(), "micro");
    }

    @Test
    void aLiveRecordingLosesTheSameTimeAndSaysSo() {
        List<String> warnings = new ArrayList<>();
        Detection saved = recorded(
                new Heart(250, 100)
                        .sinus(0.5, 99.5, 0.8)
                        .replace(30.2, 60.6, at -> 0.5 * Math.sin(2 * Math.PI * 50 * at)),
                warnings);
        assertThat(saved.annotations(0).stream().map(Annotation::symbol).collect(Collectors.joining()))
                .matches("N{37,38}~~N{47,49}");
        assertThat(saved.lost().total() / 250.0).isBetween(30.0, 33.0);
        assertThat(warnings).hasSize(2).first().asString().matches("the signal cannot be read from 0:(29|30) on");
        assertThat(warnings).last().isEqualTo(warnings.get(0) + "; beats are found again from 1:01");
    }

    @Test
    void aLiveRecordingWarnsOfAPauseAndKeepsItOne() {
        List<String> warnings = new ArrayList<>();
        Heart heart = new Heart(250, 70).sinus(0.5, 30, 0.8).sinus(48, 69.5, 0.8);
        Detection saved = recorded(heart, warnings);
        assertThat(saved.lost()).isEqualTo(Periods.NONE);
        assertThat(saved.samples()).hasSameSizeAs(heart.beats());
        assertThat(warnings).hasSize(2).first().asString().startsWith("no beat since 0:29");
        assertThat(warnings).last().isEqualTo(warnings.get(0) + "; beats are found again from 0:48");
    }
}
