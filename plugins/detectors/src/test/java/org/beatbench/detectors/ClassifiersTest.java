package org.beatbench.detectors;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beatbench.detectors.holter.Holter;
import org.beatbench.detectors.matchedfilter.MatchedFilter;
import org.beatbench.detectors.transformer.Transformer;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.signal.Progress;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.Probe;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.explain.Attention;
import org.beatbench.signal.explain.Remark;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.Signal;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every shipped classifier. */
class ClassifiersTest {
    private static final Engine MICRO = new MicroEngine();

    static Stream<Named<BeatClassifier>> all() {
        return ServiceLoader.load(Detector.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(BeatClassifier.class::isInstance)
                .map(detector -> Named.of(detector.id(), (BeatClassifier) detector));
    }

    private static String labels(BeatClassifier classifier, LeadBeats beats) {
        BeatScores scores = classifier.score(beats, MICRO, Progress.NONE);
        return IntStream.range(0, beats.count())
                .mapToObj(beat ->
                        scores.label(beat, classifier.model().threshold()).name())
                .collect(Collectors.joining());
    }

    private static long differing(String one, String other) {
        return IntStream.range(0, one.length())
                .filter(i -> one.charAt(i) != other.charAt(i))
                .count();
    }

    @ParameterizedTest
    @MethodSource("all")
    void oneBeatAloneGetsTheScoreThatTheWholeRecordGivesIt(BeatClassifier classifier) {
        assertSingleBeatsScoreAlike(classifier, TestLeads.synthetic(300));
    }

    private static void assertSingleBeatsScoreAlike(BeatClassifier classifier, LeadBeats beats) {
        BeatScores scores = classifier.score(beats, MICRO, Progress.NONE);
        IntFunction<Probe.Reading> reader = classifier.reader(beats, MICRO);
        for (int beat : new int[] {299, 0, 1, 125, 126, 140, 251}) {
            assertThat(reader.apply(beat).score())
                    .isEqualTo(scores.scores()[beat])
                    .isBetween(0f, 1f);
            assertThat(reader.apply(beat).explanations()).isNotEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("all")
    void anotherRateChangesFewLabels(BeatClassifier classifier) {
        assertAnotherRateChangesFewLabels(classifier, TestLeads.synthetic(300));
    }

    @Test
    @Tag(Tier.DATABASE)
    void singleBeatsAndAnotherRateAlsoAgreeOnRealRecords() {
        LeadBeats fibrillating = TestLeads.real("201", 300);
        LeadBeats ectopic = TestLeads.real("119", 300);
        assertThat(all()).allSatisfy(classifier -> {
            assertSingleBeatsScoreAlike(classifier.getPayload(), fibrillating);
            assertAnotherRateChangesFewLabels(classifier.getPayload(), ectopic);
        });
    }

    private static void assertAnotherRateChangesFewLabels(BeatClassifier classifier, LeadBeats beats) {
        LeadBeats faster = new LeadBeats(
                Signals.resampled(beats.lead(), 1000),
                beats.second().map(lead -> Signals.resampled(lead, 1000)),
                Arrays.stream(beats.samples())
                        .map(sample -> Math.round(sample * 1000 / 360.0))
                        .toArray());
        assertThat(differing(labels(classifier, beats), labels(classifier, faster)))
                .isLessThanOrEqualTo(6);
    }

    @ParameterizedTest
    @MethodSource("all")
    void flatAndEmptyInputsAndGapsGiveALabelForEachBeat(BeatClassifier classifier) {
        for (int count : new int[] {0, 1, 2, 3, 40}) {
            long[] beats = LongStream.range(0, count).map(beat -> 300 * beat).toArray();
            assertThat(labels(classifier, LeadBeats.of(Signal.of(360, new float[300 * count]), beats)))
                    .hasSize(count);
            assertThat(labels(classifier, LeadBeats.of(Signal.of(360, Signal.gap(0, 300L * count)), beats)))
                    .isEqualTo((classifier instanceof RhythmClassifier ? "N" : "Q").repeat(count));
        }
    }

    @Test
    void holterIsBlindToGainAndPolarityAndCopesWithADeadSecondLead() {
        LeadBeats beats = TestLeads.real("119", 400);
        String truth = TestData.record("mitdb/119").annotations("atr").beats().stream()
                .limit(400)
                .map(Annotation::symbol)
                .collect(Collectors.joining());
        Signal flat = Signals.scaled(beats.lead(), 0);
        for (LeadBeats form : List.of(
                beats,
                new LeadBeats(
                        Signals.scaled(beats.lead(), -0.1),
                        beats.second().map(lead -> Signals.scaled(lead, 30)),
                        beats.samples()),
                new LeadBeats(beats.lead(), Optional.of(flat), beats.samples()),
                LeadBeats.of(beats.lead(), beats.samples()))) {
            assertThat(differing(labels(new Holter(), form), truth)).isLessThanOrEqualTo(2);
        }
    }

    @Test
    void theMatchedFilterSaysWhileItsMeanIntervalIncludesALongGap() {
        LeadBeats all = TestLeads.synthetic(300);
        // Twenty beats are taken out, so the long interval ends at beat 100 and stays in the mean of 80 up to beat 179.
        long[] kept = IntStream.range(0, 300)
                .filter(beat -> beat < 100 || beat >= 120)
                .mapToLong(beat -> all.samples()[beat])
                .toArray();
        IntFunction<Probe.Reading> reader = new MatchedFilter().reader(all.at(kept), MICRO);
        assertThat(IntStream.range(0, kept.length)
                        .filter(beat ->
                                reader.apply(beat).explanations().stream().anyMatch(Remark.class::isInstance)))
                .containsExactlyElementsOf(IntStream.range(100, 180).boxed().toList());
    }

    @Test
    void eachHeadsAttentionAddsUpToAboutOne() {
        Attention attention = (Attention) new Transformer()
                .reader(TestLeads.synthetic(20), MICRO)
                .apply(9)
                .explanations()
                .get(0);
        assertThat(Arrays.asList(attention.heads()))
                .hasSize(8)
                .allSatisfy(head -> assertThat(IntStream.range(0, 66)
                                .mapToDouble(token -> head[token])
                                .sum())
                        .isBetween(0.7, 1.2));
    }
}
