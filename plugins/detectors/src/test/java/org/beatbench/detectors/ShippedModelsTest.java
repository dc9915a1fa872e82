package org.beatbench.detectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.beatbench.detectors.af.SlidingAf;
import org.beatbench.detectors.af.WindowAf;
import org.beatbench.detectors.autoencoder.Autoencoder;
import org.beatbench.detectors.features.FeatureNet;
import org.beatbench.detectors.holter.Holter;
import org.beatbench.detectors.matchedfilter.MatchedFilter;
import org.beatbench.detectors.transformer.Transformer;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.Probe;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.Patients;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.explain.Influences;
import org.beatbench.signal.explain.Reconstruction;
import org.beatbench.signal.explain.TemplateMatches;
import org.beatbench.signal.filter.noise.Noise;
import org.beatbench.signal.filter.noise.NoiseSource;
import org.beatbench.signal.filter.noise.RecordedNoise;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Signal;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Split;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShippedModelsTest {
    private static Findings run(Detector detector, EcgRecord record) {
        return new Setup(detector, BeatSource.REFERENCE, OptionalInt.empty(), new MicroEngine(), Optional.empty())
                .run(record, Progress.NONE)
                .against(Reference.of(record), Threshold.CARD);
    }

    private static Figures onMitdb(Detector detector) {
        return detector.evaluate(TestData.records("mitdb").parallelStream()
                        .map(record -> run(detector, record))
                        .toList())
                .get(0);
    }

    private static List<Figures> onDs2(Detector detector) {
        return detector.evaluate(Split.DS2.records().parallelStream()
                .map(name -> run(detector, TestData.record("mitdb/" + name)))
                .toList());
    }

    private static String printed(Figures figures, String id, int decimals) {
        return Decimal.fixed(figures.ours().get(id), decimals);
    }

    @Test
    @Tag(Tier.DATABASE)
    void theFeatureNetsMeetTheirFloorsOnTheTestBeats() {
        Map.of(new FeatureNet.Ann(), 97.5, new FeatureNet.Cnn(), 97.5, new FeatureNet.Lstm(), 98.09)
                .forEach((detector, floor) -> {
                    Figures figures = onMitdb(detector);
                    assertThat(figures.ours().get("accuracy")).as(detector.id()).isGreaterThanOrEqualTo(floor);
                    assertThat(figures.confusion().total()).isBetween(21_400L, 22_400L);
                });
    }

    /** It runs the test beats alone, which takes a fifth of the time that {@code evaluate} does. */
    @Test
    @Tag(Tier.DATABASE)
    void theTransformerMeetsItsFloorsWithAndWithoutNoiseThatItNeverSaw() {
        NoiseSource motion = new RecordedNoise(TestData.record("nstdb/em"), 1200, Double.POSITIVE_INFINITY);
        double[] accuracies = DoubleStream.of(Double.NaN, 24, 10, 3)
                .map(db -> Split.unpaced().parallelStream()
                        .flatMap(name -> testBeatsRight(
                                TestData.record("mitdb/" + name),
                                Optional.of(db).filter(Double::isFinite).map(level -> new Noise(motion, level)))
                                .stream())
                        .mapToInt(right -> right ? 100 : 0)
                        .average()
                        .orElseThrow())
                .toArray();
        assertThat(accuracies[0]).isGreaterThanOrEqualTo(98.4);
        assertThat(Arrays.stream(accuracies).average().orElseThrow()).isGreaterThanOrEqualTo(97.6);
    }

    private static List<Boolean> testBeatsRight(EcgRecord record, Optional<Noise> noise) {
        Transformer transformer = new Transformer();
        Probe probe = new Setup(transformer, BeatSource.REFERENCE, OptionalInt.empty(), new MicroEngine(), noise)
                .positions(record, Progress.NONE)
                .probe();
        List<Annotation> beats = Reference.of(record).marks().beats();
        try (Engine.Runner runner = new MicroEngine().load(probe.model())) {
            return IntStream.range(0, beats.size())
                    .filter(beat -> Transformer.SPLIT.isTest(beats.get(beat).sample()))
                    .mapToObj(beat -> {
                        Probe.Reading reading = probe.read(beat, runner::run);
                        return Probe.Reading.label(reading.score(), reading.flaggedAs(), 0.5f)
                                == transformer.expected(beats.get(beat).type()).orElseThrow();
                    })
                    .toList();
        }
    }

    @Test
    @Tag(Tier.DATABASE)
    void theAfNetworksStillFitTheirPatients() {
        for (WindowAf detector : List.of(new WindowAf.Of25(), new WindowAf.Of50(), new WindowAf.Of100())) {
            Figures figures = detector.evaluate(TestData.records("afdb").parallelStream()
                            .map(record -> run(detector, record))
                            .toList())
                    .get(0);
            assertThat(figures.ours().get("accuracy")).isGreaterThanOrEqualTo(97);
            assertThat(Patients.of(figures.records()).trainedOn()).isEqualTo(23);
        }
    }

    /** Like {@code evaluate}, this gives both detectors the reference's beats. */
    @Test
    @Tag(Tier.DATABASE)
    void afAndAf100GiveTheirHeadlineFiguresOnDs2() {
        Figures ours = onDs2(new SlidingAf()).get(0);
        assertThat(printed(ours, "duration_se", 1)).isEqualTo("98.6");
        assertThat(printed(ours, "duration_pp", 1)).isEqualTo("84.9");
        Figures papers = onDs2(new WindowAf.Of100()).get(1);
        assertThat(printed(papers, "duration_se", 0)).isEqualTo("95");
        assertThat(printed(papers, "duration_pp", 0)).isEqualTo("52");
    }

    @Test
    @Tag(Tier.DATABASE)
    void ourOwnModelsNeverSawDs2AndHolterFitsItsLimit() {
        for (CardedClassifier detector : List.of(new Holter(), new SlidingAf())) {
            assertThat(Split.DS2.records())
                    .noneMatch(name -> detector.model().wasTrainedOn(TestData.record("mitdb/" + name)));
            assertThat(Split.DS1.records())
                    .allMatch(name -> detector.model().wasTrainedOn(TestData.record("mitdb/" + name)));
            assertThat(detector.carded().model().bytes()).hasSizeLessThanOrEqualTo(64_000);
        }
        assertThat(new SlidingAf().model().wasTrainedOn(TestData.record("afdb/excerpts/08219_s3047924")))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"false, 76.2, 89.5", "true, 74.8, 87.5"})
    @Tag(Tier.DATABASE)
    void theAutoencodersGiveTheirPublishedF1OnRecordsThatTheyWereTrainedOn(boolean conv, String all, String refined) {
        Detector detector = conv ? new Autoencoder.Conv() : new Autoencoder.Dense();
        List<Figures> figures = detector.evaluate(TestData.records("mitdb").parallelStream()
                .map(record -> run(detector, record))
                .toList());
        assertThat(figures)
                .allSatisfy(evaluation ->
                        assertThat(evaluation.ours().get("recall")).isGreaterThanOrEqualTo(83))
                .allMatch(Figures::likeThePaper);
        assertThat(printed(figures.get(0), "f1", 1)).isEqualTo(all);
        assertThat(printed(figures.get(1), "f1", 1)).isEqualTo(refined);
        assertThat(Patients.of(figures.get(0).records()).trainedOn()).isEqualTo(44);
    }

    @Test
    @Tag(Tier.DATABASE)
    void theMatchedFilterGivesItsHeadlineFiguresOnRecordsThatItNeverSaw() {
        MatchedFilter detector = new MatchedFilter();
        Figures figures = onDs2(detector).get(0);
        assertThat(printed(figures, "accuracy", 1)).isEqualTo("97.5");
        assertThat(printed(figures, "macro_f1", 1)).isEqualTo("90.1");
        assertThat(Patients.of(figures.records()).sentence()).contains("1 is of a person whose other record trained");
        assertThat(Patients.of(figures.records().stream()
                                .filter(found -> !found.recordName().equals("202"))
                                .toList())
                        .shared())
                .isFalse();
        assertThat(detector.carded().model().bytes()).hasSizeLessThanOrEqualTo(15_000);
    }

    @Test
    void explanationsHoldTheNumbersThatDecided() {
        EcgRecord record = TestData.record("mitdb/119");
        Findings autoencoder = run(new Autoencoder.Dense(), record);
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
        for (BeatClassifier classifier : List.of(new Autoencoder.Dense(), new MatchedFilter())) {
            Function<float[], BeatScores> scored = lead ->
                    classifier.score(LeadBeats.of(Signal.of(360, lead), beats), new MicroEngine(), Progress.NONE);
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

    /** The fixture is what {@code train ae-dense --data mitdb --set records=ds1} writes. */
    @Test
    @Tag(Tier.DATABASE)
    void theDenseAutoencoderGivesItsInterPatientF1WhenTrainedOnDs1Alone(@TempDir Path folder) throws IOException {
        TestData.fixture(getClass(), "ae-dense-ds1.json", folder);
        Detector detector = new Autoencoder.Dense()
                .withModel(TestData.fixture(getClass(), "ae-dense-ds1.tflite", folder))
                .orElseThrow();
        Figures figures = onDs2(detector).get(0);
        assertThat(printed(figures, "f1", 1)).isEqualTo("46.9");
        assertThat(Patients.of(figures.records()).trainedOn()).isZero();
    }

    /** The model's own probabilities, which the influences do not use, give the log odds that they must add up to. */
    @Test
    @Tag(Tier.DATABASE)
    void theMatchedFiltersInfluencesAddUpToWhatItsDecisionMoved() {
        BeatScores scores = run(new MatchedFilter(), TestData.record("mitdb/106"))
                .detection()
                .scores();
        DoubleSummaryStatistics rest = IntStream.range(0, scores.scores().length)
                .mapToObj(scores.explainer())
                .flatMapToDouble(explanations -> {
                    Map<BeatClass, Float> shares = ((TemplateMatches) explanations.get(0)).probabilities();
                    Influences moved = (Influences) explanations.get(explanations.size() - 1);
                    return moved.towards() != BeatClass.V
                                    || Math.min(shares.get(BeatClass.V), shares.get(BeatClass.N)) < 0.05
                            ? DoubleStream.empty()
                            : DoubleStream.of(Math.log(shares.get(BeatClass.V) / shares.get(BeatClass.N))
                                    - moved.intervals()
                                    - moved.templates().stream()
                                            .mapToDouble(value -> value)
                                            .sum());
                })
                .summaryStatistics();

        // What is left is the typical normal beat's own log odds, within two steps of 0.1 and the probabilities'
        // rounding.
        assertThat(rest.getCount()).isGreaterThan(20);
        assertThat(rest.getMax() - rest.getMin()).isLessThan(0.3);
        assertThat(rest.getAverage()).isLessThan(-2);
    }
}
