package org.beatbench.detectors.qrs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beatbench.detectors.TestLeads;
import org.beatbench.detectors.holter.DefaultAnalysis;
import org.beatbench.detectors.matchedfilter.MatchedFilter;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.detect.BeatFinder;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.explain.SearchStages;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Signal;
import org.beatbench.signal.scoring.BeatCounts;
import org.beatbench.signal.scoring.Tally;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BeatFindersTest {
    private static final int BEATS = 440;

    static Stream<Named<BeatFinder>> finders() {
        return Stream.of(new Qrs(), new PanTompkins()).map(finder -> Named.of(finder.id(), finder));
    }

    private static Signal mapped(Signal signal, DoubleUnaryOperator change) {
        float[] samples = signal.read(0, signal.length());
        IntStream.range(0, samples.length).forEach(i -> samples[i] = (float) change.applyAsDouble(samples[i]));
        return Signal.of(signal.rateHz(), samples);
    }

    /** Counts the finder's errors in a changed form of a lead whose true beats are known at 360 Hz. */
    private static Tally tally(BeatFinder finder, LeadBeats truth, Signal lead) {
        Function<LongStream, List<Annotation>> marks =
                samples -> samples.mapToObj(sample -> Annotation.of(sample, BeatClass.N.type()))
                        .toList();
        long[] found = finder.find(lead, Map.of(), Progress.NONE);
        return BeatCounts.of(
                        marks.apply(Arrays.stream(truth.samples())),
                        marks.apply(Arrays.stream(found).map(sample -> Math.round(sample * 360 / lead.rateHz()))),
                        360,
                        0,
                        truth.samples()[truth.count() - 1] + 100,
                        ClassMapping.EC57)
                .qrs();
    }

    private static BeatCounts counts(EcgRecord record, long[] found) {
        return BeatCounts.of(
                record.annotations("atr").all(),
                Arrays.stream(found)
                        .mapToObj(sample -> Annotation.of(sample, BeatClass.N.type()))
                        .toList(),
                record.rateHz(),
                0,
                record.length(),
                ClassMapping.EC57);
    }

    private static Tally onMitdb(BeatFinder finder) {
        return BeatCounts.sum(TestData.records("mitdb").parallelStream()
                        .map(record -> counts(record, finder.find(record.signal(0), Map.of(), Progress.NONE)))
                        .toList())
                .qrs();
    }

    @Test
    @Tag(Tier.DATABASE)
    void qrsGivesItsHeadlineFigureOnMitdbAndPanTompkinsStaysWithinItsLimit() {
        Tally qrs = onMitdb(new Qrs());
        assertThat(qrs.found() + qrs.missed()).isEqualTo(109_494);
        assertThat(qrs.errors()).isEqualTo(182);
        assertThat(onMitdb(new PanTompkins()).errors()).isLessThanOrEqualTo(1100);
    }

    /** The matched filter has no screening, so its beats are just those that {@code qrs} finds. */
    @Test
    @Tag(Tier.DATABASE)
    void onSvdbQrsStaysWithinItsLimitAndItsBeatsGiveTheMatchedFiltersHeadlineFigure() {
        MatchedFilter filter = new MatchedFilter();
        List<Findings> records = TestData.records("svdb").parallelStream()
                .map(record -> DefaultAnalysis.of(filter, record))
                .toList();
        assertThat(records.stream()
                        .map(Findings::detection)
                        .mapToLong(found ->
                                counts(found.record(), found.samples()).qrs().errors())
                        .sum())
                .isLessThanOrEqualTo(120);
        assertThat(Decimal.fixed(filter.evaluate(records).get(0).ours().get("macro_f1"), 1))
                .isEqualTo("64.4");
    }

    @ParameterizedTest
    @MethodSource("finders")
    void rateGainPolarityAndOffsetChangeNothing(BeatFinder finder) {
        assertInvariant(finder, TestLeads.synthetic(BEATS));
    }

    private static void assertInvariant(BeatFinder finder, LeadBeats truth) {
        for (double rateHz : new double[] {100, 128, 257, 1000, 2000}) {
            for (double gain : new double[] {0.001, -1, 1000}) {
                assertThat(tally(
                                        finder,
                                        truth,
                                        mapped(Signals.resampled(truth.lead(), rateHz), value -> gain * (value + 4)))
                                .errors())
                        .as("%s Hz, gain %s", rateHz, gain)
                        .isZero();
            }
        }
    }

    @ParameterizedTest
    @MethodSource("finders")
    void aGapCostsOnlyTheBeatsInIt(BeatFinder finder) {
        assertAGapCostsOnlyItsBeats(finder, TestLeads.synthetic(BEATS));
    }

    private static void assertAGapCostsOnlyItsBeats(BeatFinder finder, LeadBeats truth) {
        float[] samples = truth.lead().read(0, truth.lead().length());
        long[] beats = truth.samples();
        Arrays.fill(samples, (int) beats[100] + 150, (int) beats[141] - 80, Float.NaN);
        Tally tally = tally(finder, truth, Signal.of(360, samples));
        assertThat(tally.missed()).isEqualTo(40);
        assertThat(tally.extra()).isZero();
    }

    @ParameterizedTest
    @MethodSource("finders")
    void flatEmptyAndMissingSignalsHaveNoBeats(BeatFinder finder) {
        assertThat(List.of(
                        Signal.of(360, new float[0]),
                        Signal.of(360, new float[1]),
                        Signal.of(360, Signal.gap(0, 9000)),
                        mapped(Signal.of(250, new float[9000]), value -> 3.3)))
                .allSatisfy(lead ->
                        assertThat(finder.find(lead, Map.of(), Progress.NONE)).isEmpty());
    }

    @ParameterizedTest
    @MethodSource("finders")
    void itReadsOnlyBoundedWindowsOfALongLead(BeatFinder finder) {
        Signal loop = TestLeads.synthetic(BEATS).lead();
        LongAccumulator widest = new LongAccumulator(Math::max, 0);
        Signal hours = new Signal() {
            @Override
            public double rateHz() {
                return 360;
            }

            @Override
            public long length() {
                return 20 * loop.length();
            }

            @Override
            public float[] read(long from, long to) {
                widest.accumulate(to - from);
                return loop.read(from % loop.length(), from % loop.length() + to - from);
            }
        };
        assertThat(finder.find(hours, Map.of(), Progress.NONE)).hasSizeGreaterThan(5000);
        assertThat(widest.get()).isLessThan(360 * 600);
    }

    @ParameterizedTest
    @MethodSource("finders")
    void theRulingsAreThoseOfTheSearchAndGiveTheirNumbers(BeatFinder finder) {
        assertRulingsFit(finder, TestLeads.synthetic(BEATS).lead(), 600);
    }

    @Test
    @Tag(Tier.DATABASE)
    void invarianceGapsAndRulingsAlsoHoldOnRealRecords() {
        LeadBeats ectopic = TestLeads.real("119", BEATS);
        Signal noisy = TestLeads.real("203", 700).lead();
        assertThat(finders()).allSatisfy(finder -> {
            assertInvariant(finder.getPayload(), ectopic);
            assertAGapCostsOnlyItsBeats(finder.getPayload(), ectopic);
            assertRulingsFit(finder.getPayload(), noisy, 400);
        });
    }

    /** {@code longMs} is longer than some of the lead's intervals. */
    private static void assertRulingsFit(BeatFinder finder, Signal lead, double longMs) {
        List<SearchStages.Ruling> rulings =
                finder.stages(lead, Map.of(), Progress.NONE).rulings();
        assertThat(rulings.stream().filter(SearchStages.Ruling::accepted))
                .hasSameSizeAs(finder.find(lead, Map.of(), Progress.NONE));
        assertThat(rulings)
                .allSatisfy(ruling -> assertThat(ruling.reason().get())
                        .containsPattern("Height [\\d.]+ against a threshold of [\\d.]+"));
        assertThat(finder.find(lead, Map.of("refractory-ms", longMs), Progress.NONE).length)
                .isLessThan(finder.find(lead, Map.of(), Progress.NONE).length);
    }

    @Test
    @Tag(Tier.DATABASE)
    void qrsGivesTheManualsFigureOnTheIncartRecords() {
        Tally qrs = BeatCounts.sum(TestData.records("incartdb/v1v2").stream()
                        .map(record -> counts(record, new Qrs().find(record.signal(0), Map.of(), Progress.NONE)))
                        .toList())
                .qrs();
        assertThat(qrs.found() + qrs.missed()).isEqualTo(6368);
        assertThat(qrs.errors()).isEqualTo(4);
    }
}
