package org.beatbench.signal.study.resolve;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.Tier;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Decision;
import org.beatbench.signal.study.Draft;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.Step;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResolverTest {
    private static final RecordIdentity RECORD = new RecordIdentity("key", "r", 250, List.of());
    private static final long REACH = 38;

    @TempDir
    Path folder;

    private static Entry entry(Random random, long sample, int turn) {
        Instant time = Instant.ofEpochSecond(turn);
        Answer answer = Answer.of(
                        random.nextInt(4) == 0 ? Answer.Kind.NO_BEAT : Answer.Kind.BEAT, "V", time, Origin.BY_HAND)
                .withMove(random.nextInt(9) == 0 ? sample + random.nextInt(-400, 400) : null);
        return new Entry(
                Target.beat("key", sample), "r", "r" + random.nextInt(3), time, Decision.NONE.withAnswer(answer));
    }

    @Test
    void answersAnywhereDoubleNoBeatAndResolveTheSameOneByOneAsAtOnce() {
        for (int seed = 0; seed < Tier.rounds(4, 20); seed++) {
            Random random = new Random(seed);
            List<Annotation> beats = LongStream.range(1, 200)
                    .mapToObj(i -> Annotation.of(150 * i + random.nextInt(90), BeatClass.N.type()))
                    .toList();
            Reference reference = new Reference("atr", new AnnotationSet(beats, List.of()), List.of(), List.of());
            BeatRow kept = BeatRow.of(RECORD, reference);
            List<Entry> entries = new ArrayList<>();
            for (long sample : random.longs(0, 30_000).distinct().limit(400).toArray()) {
                entries.add(entry(random, sample, entries.size()));
                Resolver.resolve(entries, "r" + random.nextInt(2), kept);
            }
            Placement review = Resolver.resolve(entries, "r0", kept);
            assertThat(review.places()).map(Place::sample).isSorted().doesNotHaveDuplicates();
            assertThat(review.places())
                    .isEqualTo(Resolver.resolve(entries, "r0", BeatRow.of(RECORD, reference))
                            .places());
            assertThat(review.places().stream()
                            .flatMap(place -> place.answers().stream())
                            .map(LoggedAnswer::entry))
                    .as("each answer has one place")
                    .containsExactlyInAnyOrderElementsOf(entries);
            EcgRecord record = Scripted.record(folder, "r", "NN");
            RecordIdentity identity = RecordIdentity.of(record);
            List<Entry> own = entries.stream()
                    .map(entry -> new Entry(
                            Target.beat(identity.key(), entry.target().sample()),
                            "r",
                            entry.reviewer(),
                            entry.time(),
                            entry.decision()))
                    .toList();
            long[] samples = ReviewedRecord.of(
                            AnalysedRecord.of(Detection.none(record), reference),
                            StudyLog.NONE.after(new Draft(Step.Kind.CHANGE, "", "", own, List.of(identity))),
                            "r0")
                    .marks()
                    .stream()
                    .mapToLong(Annotation::sample)
                    .toArray();
            assertThat(IntStream.range(1, samples.length)).allMatch(i -> samples[i] - samples[i - 1] > REACH);
        }
    }

    @Test
    void aLogThatChangesAnywhereResolvesAsAllOfItDoesInOnePiece() {
        for (int seed = 0; seed < Tier.rounds(4, 40); seed++) {
            Random random = new Random(seed);
            List<Annotation> beats = LongStream.range(1, 80)
                    .mapToObj(i -> Annotation.of(150 * i + random.nextInt(130), BeatClass.N.type()))
                    .toList();
            BeatRow beatRow =
                    BeatRow.of(RECORD, new Reference("atr", new AnnotationSet(beats, List.of()), List.of(), List.of()));
            StudyLog log = StudyLog.NONE;
            for (int turn = 0; turn < 150; turn++) {
                List<Entry> step = new ArrayList<>();
                for (int left = random.nextInt(5) == 0 ? 12 : 1; left > 0; left--) {
                    Entry entry = entry(
                            random,
                            beats.get(random.nextInt(beats.size())).sample()
                                    + (random.nextInt(5) == 0 ? 25 * random.nextInt(-2, 3) : 0),
                            20 * turn + left);
                    step.add(
                            random.nextInt(3) > 0
                                    ? entry
                                    : new Entry(entry.target(), "r", entry.reviewer(), entry.time(), Decision.NONE));
                }
                log = log.after(new Draft(Step.Kind.CHANGE, "", "", step, List.of()));
                List<Entry> entries = log.about(RECORD);

                assertThat(Resolver.resolve(entries, "r0", beatRow).places())
                        .map(place -> List.of(place.sample(), place.onBeat(), place.answers()))
                        .isEqualTo(Resolver.placesOf(entries, "r0", beatRow).stream()
                                .map(place -> List.of(place.sample(), place.onBeat(), place.answers()))
                                .toList());
            }
        }
    }
}
