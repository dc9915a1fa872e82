package org.beatbench.signal.study.changes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Log;
import org.beatbench.signal.study.ScriptedAf;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.audit.Headline;
import org.beatbench.signal.study.audit.QueueFilter;
import org.beatbench.signal.study.audit.ReviewEffect;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EpisodeKeysTest {
    @TempDir
    Path folder;

    private final Log log = new Log();
    private Findings findings;

    /**
     * The detector finds AF from 750 to 2250. The reference has sinus rhythm up to 1500, and then flutter up to 3250.
     */
    @BeforeEach
    void analyse() {
        findings =
                new ScriptedAf("NNNFFFFFFNNN").on(folder, Annotation.rhythm(1, "(N"), Annotation.rhythm(1500, "(AFL"));
    }

    private ReviewedRecord audited() {
        return log.of(findings, "me");
    }

    private List<String> spans() {
        return audited().answers().spans().stream()
                .map(span -> span.from() + "-" + span.to() + span.answer().label())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"N, (N", "F, (AFIB", "S, (SVTA", "V, (VT", "/, (P"})
    void aKeyOnAnyBeatNamesTheRhythmOfTheWholeStretch(String key, String rhythm) {
        log.give(findings, "me", 1750, Choice.beat(key));
        assertThat(spans()).containsExactly("750-2250" + rhythm);
        assertThat(Log.words(audited().marks()))
                .filteredOn(word -> word.contains("+"))
                .containsExactly("1+(N", "750+" + rhythm, "2250+(AFL");
    }

    @Test
    void sidingWithTheReferenceKeepsEachOfItsRhythms() {
        log.give(findings, "me", 1000, Choice.Side.REFERENCE);
        assertThat(spans()).containsExactly("750-1500(N", "1500-2250(AFL");
        ReviewEffect effect = ReviewEffect.of(List.of(audited()));
        assertThat(effect.corrected()).isZero();
        assertThat(effect.after().get(0).count(Outcome.FALSE_ALARM)).isEqualTo(6);
    }

    @Test
    void sidingWithTheDetectorTurnsOneFalseEpisodeIntoSixTrueBeats() {
        assertThat(QueueFilter.ALL
                        .items(audited())
                        .flatMap(queued -> queued.found().stream())
                        .toList())
                .map(FoundBeat::sample)
                .containsExactly(1000L);
        log.give(findings, "me", 1000, Choice.Side.DETECTOR);
        ReviewEffect effect = ReviewEffect.of(List.of(audited()));
        assertThat(effect.corrected()).isEqualTo(1);
        Headline headline = Headline.of(List.of(audited())).orElseThrow();
        assertThat(headline.rows()).containsExactly(new Headline.Row("Beats in AF (0 to 6)", Double.NaN, 0, 100, 100));
        assertThat(headline.rates().get(0).before()).isCloseTo(3600.0 / 13, within(1e-9));
        assertThat(headline.rates().get(0).after()).isZero();
        assertThat(QueueFilter.ALL
                        .withState(QueueFilter.ReviewState.OPEN)
                        .items(audited())
                        .flatMap(queued -> queued.found().stream())
                        .toList())
                .isEmpty();
    }

    @Test
    void anAmbiguousStretchIsLeftOutAndCounted() {
        log.give(findings, "me", 1000, Choice.AMBIGUOUS);
        ReviewEffect effect = ReviewEffect.of(List.of(audited()));
        assertThat(effect.leftOut()).isEqualTo(6);
        assertThat(Findings.confusion(effect.after()).cells()).isEqualTo(Map.of("Nn", 6L));
    }

    @Test
    void aStretchThatIsOnlyPartlyAnsweredStaysOpenAndShowsThatPart() {
        log.span(findings, "me", Target.Kind.RHYTHM, "(AFL", 1750, 2250);
        ComparedBeat first = findings.beats().get(3);
        assertThat(audited().itemAt(first.sample()).isAnswered()).isFalse();
        assertThat(audited()
                        .items(750, 2250)
                        .flatMap(item -> item.said().stream())
                        .map(said -> said.answer().label()))
                .containsOnly("(AFL");
    }

    @Test
    void keysThatMeanNothingForARhythmAreRefused() {
        assertThatThrownBy(() -> log.give(findings, "me", 1000, Choice.NO_BEAT)).isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> log.give(findings, "me", 1000, Choice.beat("L")))
                .isInstanceOf(Refusal.class);
        assertThat(log.itemChanges(findings, "me").changes(Choice.beat("N"), 1100))
                .as("a place between beats is of their stretch")
                .map(Change::target)
                .containsExactly(log.itemChanges(findings, "me")
                        .changes(Choice.beat("N"), 1250)
                        .get(0)
                        .target());
        Findings unannotated = new ScriptedAf("NFFN").on(folder.resolve("other"));
        assertThatThrownBy(() -> log.give(unannotated, "me", 500, Choice.Side.REFERENCE))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("no reference");
    }

    @Test
    void takingBackASpanUncoversTheOneBelowAndNeverTouchesAnothers() {
        log.span(findings, "ann", Target.Kind.RHYTHM, "(VT", 500, 2500).give(findings, "me", 1000, Choice.beat("F"));
        assertThat(spans()).containsExactly("500-750(VT", "750-2250(AFIB", "2250-2500(VT");
        log.record("me", log.itemChanges(findings, "me").takeBack(1500));
        assertThat(spans()).containsExactly("500-2500(VT");
        assertThat(log.itemChanges(findings, "me").takeBack(1500)).isEmpty();
    }

    @Test
    void noiseTakesThePlaceOfTheDetectorsAfInItsAnnotations() {
        log.span(findings, "me", Target.Kind.NOISE, "", 1100, 1600);
        List<Rhythm> rhythms = Rhythm.of(
                Log.reviewed(findings, Reference.NONE, log.studyLog(), "me").marks(), 3250);
        assertThat(Stream.of(1099, 1100, 1599, 1600)
                        .map(sample -> Rhythm.at(rhythms, sample).orElseThrow().text()))
                .containsExactly("(AFIB", "(NOISE", "(NOISE", "(AFIB");
    }

    /**
     * The model paints each span over the samples: first those of the other reviewers as they came, and then the
     * reader's.
     */
    @Test
    void randomSpansGiveTheRhythmsOfAModelThatPaintsSampleBySample() {
        Random random = new Random(12);
        List<Rhythm> known = audited().reference().rhythms();
        for (int round = 0; round < 100; round++) {
            Log study = new Log();
            List<Rhythm> own = new ArrayList<>();
            List<Rhythm> painted = new ArrayList<>(known);
            for (int step = 0; step < 6; step++) {
                long from = 100L * (1 + random.nextInt(20));
                Rhythm span = new Rhythm(
                        from,
                        from + 100L * (1 + random.nextInt(10)),
                        List.of("(N", "(AFIB", "(VT").get(random.nextInt(3)));
                String reviewer = List.of("me", "ann", "bob").get(random.nextInt(3));
                study.span(findings, reviewer, Target.Kind.RHYTHM, span.text(), span.from(), span.to());
                (reviewer.equals("me") ? own : painted).add(span);
            }
            painted.addAll(own);
            String[] model = new String[3250];
            painted.forEach(span -> Arrays.fill(model, (int) span.from(), (int) span.to(), span.text()));
            ReviewedRecord review = study.of(findings, "me");
            for (List<Rhythm> rhythms : List.of(review.answers().rhythms(known), Rhythm.of(review.marks(), 3250))) {
                assertThat(IntStream.range(0, model.length)
                                .mapToObj(sample -> Rhythm.at(rhythms, sample)
                                        .map(Rhythm::text)
                                        .orElse(null))
                                .toArray())
                        .as("round %d", round)
                        .isEqualTo(model);
            }
        }
    }
}
