package org.beatbench.detectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.beatbench.detectors.autoencoder.DenseAutoencoder;
import org.beatbench.detectors.matchedfilter.MatchedFilter;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.TestData;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Patients;
import org.beatbench.signal.detect.Setup;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.explain.Reconstruction;
import org.beatbench.signal.explain.TemplateMatches;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Signal;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Split;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShippedModelsTest {
    private static Findings run(Detector detector, EcgRecord record) {
        return new Setup(detector, BeatSource.REFERENCE, OptionalInt.empty(), new MicroEngine(), Optional.empty())
                .run(record, Progress.NONE)
                .against(Reference.of(record), Threshold.CARD);
    }

    @Test
    void theAutoencoderMeetsItsFloorsOnRecordsThatItWasTrainedOn() {
        Detector detector = new DenseAutoencoder();
        List<Figures> figures = detector.evaluate(TestData.records("mitdb").stream()
                .map(record -> run(detector, record))
                .toList());
        assertThat(figures)
                .allSatisfy(evaluation ->
                        assertThat(evaluation.ours().get("recall")).isGreaterThanOrEqualTo(83))
                .allMatch(Figures::likeThePaper);
        assertThat(figures.get(0).ours().get("f1")).isGreaterThanOrEqualTo(66.6);
        assertThat(figures.get(1).ours().get("f1")).isGreaterThanOrEqualTo(79.2);
        assertThat(Patients.of(figures.get(0).records()).trainedOn()).isEqualTo(44);
    }

    @Test
    void theMatchedFilterMeetsItsFloorsOnRecordsThatItNeverSaw() {
        MatchedFilter detector = new MatchedFilter();
        Figures figures = detector.evaluate(Split.DS2.records().stream()
                        .map(name -> run(detector, TestData.record("mitdb/" + name)))
                        .toList())
                .get(0);
        assertThat(figures.ours().get("accuracy")).isGreaterThanOrEqualTo(97);
        assertThat(figures.ours().get("macro_f1")).isGreaterThanOrEqualTo(86);
        assertThat(Patients.of(figures.records()).shared()).isFalse();
        assertThat(detector.carded().model().bytes()).hasSizeLessThanOrEqualTo(15_000);
    }

    @Test
    void explanationsHoldTheNumbersThatDecided() {
        EcgRecord record = TestData.record("mitdb/119");
        Findings autoencoder = run(new DenseAutoencoder(), record);
        ComparedBeat pvc = autoencoder.beats().stream()
                .filter(beat -> beat.reference().symbol().equals("V"))
                .skip(20)
                .findFirst()
                .orElseThrow();
        Reconstruction reconstruction = (Reconstruction) autoencoder
                .detection()
                .scores()
                .explainer()
                .apply(pvc.detection())
                .get(0);
        assertThat(reconstruction.segments().stream()
                        .map(Reconstruction.Segment::error)
                        .max(Float::compare))
                .hasValue(autoencoder.score(pvc));
        TemplateMatches matches = (TemplateMatches) run(new MatchedFilter(), record)
                .detection()
                .scores()
                .explainer()
                .apply(pvc.detection())
                .get(0);
        assertThat(matches.matches()).hasSize(11);
        assertThat(matches.probabilities().get(BeatClass.V)).isGreaterThan(0.5f);
    }

    @Test
    void gainChangesNoLabelAndAGapIsNeverCalledNormal() {
        EcgRecord record = TestData.record("mitdb/119");
        long[] beats = Arrays.copyOf(record.annotations("atr").beatSamples(), 60);
        float[] samples = record.signal(0).read(0, beats[59] + 360);
        float[] louder = samples.clone();
        IntStream.range(0, louder.length).forEach(i -> louder[i] *= 8);
        for (BeatClassifier classifier : List.of(new DenseAutoencoder(), new MatchedFilter())) {
            Function<float[], BeatScores> scored =
                    lead -> classifier.score(Signal.of(360, lead), beats, new MicroEngine(), Progress.NONE);
            assertThat(scored.apply(louder).scores())
                    .isEqualTo(scored.apply(samples).scores());
            float[] broken = samples.clone();
            Arrays.fill(broken, (int) beats[30] - 50, (int) beats[30] + 50, Float.NaN);
            assertThat(scored.apply(broken).label(30, 1)).isEqualTo(BeatClass.Q);
        }
    }

    @Test
    void aCardOfVersionOneStillRunsAndACutModelIsRefused(@TempDir Path folder) throws IOException {
        Path model = TestData.fixture(getClass(), "card-v1.tflite", folder);
        TestData.fixture(getClass(), "card-v1.json", folder);
        Findings findings =
                run(new MatchedFilter().withModel(model).orElseThrow(), Scripted.record(folder, "r", "NNNNVNNN"));
        assertThat(findings.beats()).allMatch(beat -> Float.isFinite(findings.score(beat)));
        Files.write(model, Arrays.copyOf(Files.readAllBytes(model), 3000));
        assertThatThrownBy(() -> new MatchedFilter().withModel(model))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("card-v1");
    }
}
