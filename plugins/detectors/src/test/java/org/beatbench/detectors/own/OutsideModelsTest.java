package org.beatbench.detectors.own;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.detectors.qrs.Qrs;
import org.beatbench.inference.TfliteModel;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.signal.Progress;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Exposure;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.detect.making.ModelImporter;
import org.beatbench.signal.engine.LayerFacts;
import org.beatbench.signal.tuning.models.CardTrial;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Other people's models, each with the preprocessing that its repository shows. */
class OutsideModelsTest {
    private static ModelImporter.Candidate candidate(String name) {
        Path file = TestData.path("outside-models/" + name + ".tflite");
        return new OwnCandidate(file, TfliteModel.read(file), Optional.empty(), false);
    }

    private static Map<String, String> settings(String pairs) {
        return Pattern.compile(" ")
                .splitAsStream(pairs)
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }

    /** The first of a record's reference beats. */
    private static Detection beats(String record, int count) {
        return new Setup(new Qrs(), BeatSource.REFERENCE, OptionalInt.empty(), new MicroEngine(), Optional.empty())
                .positions(TestData.record(record), Progress.NONE)
                .first(count);
    }

    private static CardTrial trial(String model, String pairs, Detection beats) {
        return CardTrial.of(candidate(model), settings(pairs), beats, new MicroEngine(), Progress.NONE);
    }

    @Test
    @Tag(Tier.DATABASE)
    void kagglesPipelineGivesThePublishedFigures() {
        List<Findings> findings = Stream.of("100", "208", "209")
                .map(name -> trial("kaggle-float", "pipeline=kaggle-187", beats("mitdb/" + name, 5000))
                        .findings())
                .toList();
        assertThat(Findings.confusion(findings).accuracy()).isCloseTo(95.4, within(1.5));
        assertThat(Findings.confusion(findings).sensitivity(BeatClass.S)).isGreaterThan(45);
        assertThat(findings.get(0).detection().engine()).isEqualTo("tflite");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "float-ends pipeline=mitbih-260",
                "heartkit-beat pipeline=heartkit-beat",
                "dynamic-range before=150 classes=A,L,N,R,V",
                "uint8-ends before=72 high-pass=0.5 low-pass=40 order=5 phase=zero-phase-window scale=mV classes=N",
                "per-channel before=126 high-pass=0.5 order=5 smooth=7 phase=zero-phase classes=N,L,R,V,A",
                "rr-intervals cut=intervals scale=peak over=record"
            })
    void itsRealPreprocessingFindsTheVentricularBeatsWithoutADoubt(String line) {
        String[] words = line.split(" ", 2);
        CardTrial trial = trial(words[0], words[1], beats("mitdb/119", 200));
        BeatClass ventricular =
                trial.findings().detection().model().orElseThrow().classes().size() == 2 ? BeatClass.Q : BeatClass.V;
        // The interval model was taught to pass over a lone ventricular beat in its window.
        assertThat(trial.figures().orElseThrow().confusion().f1(ventricular))
                .isGreaterThan(words[0].startsWith("rr") ? 60 : 90);
        assertThat(trial.findings().detection().scores().doubts()).isEmpty();
    }

    @Test
    @Tag(Tier.DATABASE)
    void kagglesPipelineServesTheInt8ModelToo() {
        CardTrial trial = trial("kaggle-int8", "pipeline=kaggle-187", beats("mitdb/208", 200));
        assertThat(trial.figures().orElseThrow().confusion().f1(BeatClass.V)).isGreaterThan(90);
    }

    @Test
    @Tag(Tier.DATABASE)
    void aRhythmModelIsScoredAsAnAfDetector() {
        CardTrial trial = trial("heartkit-af", "pipeline=heartkit-af", beats("mitdb/202", 5000));
        assertThat(trial.findings().detection().isRhythmic()).isTrue();
        assertThat(trial.figures().orElseThrow().ours().get("f1")).isGreaterThan(80);
    }

    @Test
    void pipelinesAreSuggestedByShapeAndSeveralChannelsAreAskedAbout() {
        assertThat(Stream.of("kaggle-int8", "ecg5000", "heartkit-beat", "heartkit-af", "rr-intervals", "per-channel")
                        .map(name ->
                                String.join("", candidate(name).suggestions().keySet())))
                .containsExactly("kaggle-187", "ecg5000", "heartkit-beat", "heartkit-af", "rr-intervals", "");
        assertThatThrownBy(() -> candidate("heartkit-beat").detector(Map.of()))
                .hasMessageContaining("has 3 channels of 160 values");
        assertThatThrownBy(() -> trial("heartkit-beat", "channels=MLII,V1,V6", beats("mitdb/119", 20)))
                .hasMessageContaining("the lead 'V6'");
        assertThat(trial("ecg5000", "pipeline=ecg5000", beats("mitdb/119", 60))
                        .findings()
                        .detection()
                        .scores()
                        .scores())
                .doesNotContain(Float.NaN);
    }

    @Test
    @Tag(Tier.DATABASE)
    void aWrongScaleIsWarnedOfAndTheSearchFindsABetterCardThatNamesItsRecord() {
        Detection beats = beats("mitdb/223", 5000);
        ModelImporter.Candidate candidate = candidate("per-channel");
        Map<String, String> wrong = candidate.completed(Map.of("scale", "z-score"));
        CardTrial before = CardTrial.of(candidate, wrong, beats, new MicroEngine(), Progress.NONE);
        assertThat(before.clipped().orElseThrow()).isGreaterThan(0.3);
        assertThat(before.doubts()).anyMatch(doubt -> doubt.contains("lie outside the range"));
        Map<String, String> best = candidate.search(wrong, beats, new MicroEngine(), Progress.NONE);
        assertThat(best).containsEntry("scale", "0..1").containsEntry("classes", "N,L,R,V,A");
        assertThat(Exposure.of(candidate.detector(best).model(), beats.record()))
                .isEqualTo(Exposure.CHOSEN);
        assertThat(CardTrial.of(candidate, best, beats("mitdb/119", 300), new MicroEngine(), Progress.NONE)
                        .figures()
                        .orElseThrow()
                        .confusion()
                        .accuracy())
                .isGreaterThan(90);
    }

    @Test
    void theLayersAddUpToTheModelAndAreTimedOnEitherEngine() {
        for (String name : List.of("float-ends", "dynamic-range")) {
            BeatClassifier classifier = candidate(name).detector(Map.of());
            List<LayerFacts> layers =
                    classifier.layers(Optional.of(beats("mitdb/119", 10).input()), Progress.NONE);
            assertThat(layers.stream().mapToLong(LayerFacts::multiplyAdds).sum())
                    .isEqualTo(classifier.sheet().orElseThrow().multiplyAdds());
            assertThat(layers).allMatch(layer -> layer.micros() >= 0);
        }
        Function<String, Double> clipped = gain -> candidate("float-ends")
                .detector(Map.of("gain", gain))
                .layers(Optional.of(beats("mitdb/119", 10).input()), Progress.NONE)
                .get(0)
                .saturated();
        assertThat(clipped.apply("1")).isLessThan(0.01);
        assertThat(clipped.apply("1000")).isGreaterThan(0.9);
    }
}
