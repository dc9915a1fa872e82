package org.beatbench.signal.study.changes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.study.Log;
import org.beatbench.signal.study.ScriptedAf;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Edits of episodes in a record of one beat a second, in which beat {@code i} lies at sample {@code 250 * (i + 1)}. */
class EpisodeChangesTest {
    private static final String DETECTED = "NNNNNFFFFFFFNNNNNNNNFFFFFFFFNNNNNNNNNNNN";

    @TempDir
    Path folder;

    private Findings findings;
    private Log log = new Log();

    @BeforeEach
    void analyse() {
        findings = new ScriptedAf(DETECTED).on(folder);
    }

    private ReviewedRecord review() {
        return log.of(findings, "me");
    }

    private void edit(Function<EpisodeChanges, EpisodeChanges.Edit> edit) {
        log.record(
                "me",
                edit.apply(new EpisodeChanges(
                                review(), log.itemChanges(findings, "me").time()))
                        .changes());
    }

    private void moveEdge(int beat, boolean start) {
        edit(answers -> answers.move(answers.edgeFor(Scripted.sample(beat), start), Scripted.sample(beat)));
    }

    /** Returns F for each beat that lies in the summary's AF. */
    private String summarised() {
        Periods af = review().sides().reviewed().side().episodes(EventKind.AF);
        return IntStream.range(0, DETECTED.length())
                .mapToObj(beat -> af.contains(Scripted.sample(beat)) ? "F" : "N")
                .collect(Collectors.joining());
    }

    @Test
    void randomEditsGiveTheBeatsOfAModelThatEditsAString() {
        Random random = new Random(3);
        int made = 0;
        for (int round = 0; round < 100; round++) {
            log = new Log();
            IntStream.of(5, 20).forEach(beat -> moveEdge(beat, true));
            IntStream.of(10, 26).forEach(beat -> moveEdge(beat, false));
            char[] model = "NNNNNFFFFFFNNNNNNNNNFFFFFFFNNNNNNNNNNNNN".toCharArray();
            for (int step = 0; step < 8; step++) {
                int beat = random.nextInt(model.length);
                int kind = random.nextInt(4);
                String before = new String(model);
                int start = before.lastIndexOf('N', beat) + 1;
                int end = (before + "N").indexOf('N', beat);
                boolean inside = model[beat] == 'F';
                int next = before.indexOf('F', inside ? end : beat);
                int last = before.lastIndexOf('F', beat);
                // Edits that touch a neighbour, or leave one beat, are left to the other tests.
                boolean apart =
                        (beat == 0 || model[beat - 1] == 'N') && (beat == model.length - 1 || model[beat + 1] == 'N');
                boolean deep = inside && beat > start + 1 && beat < end - 2;
                if (kind == 0 && (deep || (!inside && apart && next > 0))) {
                    moveEdge(beat, true);
                    Arrays.fill(model, inside ? start : beat, inside ? beat : next, inside ? 'N' : 'F');
                } else if (kind == 1 && (deep || (!inside && apart && last >= 0))) {
                    moveEdge(beat, false);
                    Arrays.fill(model, inside ? beat + 1 : last, inside ? end : beat + 1, inside ? 'N' : 'F');
                } else if (kind == 2 && deep && next > 0) {
                    edit(answers -> answers.join(Scripted.sample(beat)));
                    Arrays.fill(model, end, next, 'F');
                } else if (kind == 3 && deep) {
                    edit(answers -> answers.split(Scripted.sample(beat)));
                    model[beat] = 'N';
                }
                made += before.equals(new String(model)) ? 0 : 1;
                assertThat(summarised())
                        .as("round %d: edit %d at beat %d of %s", round, kind, beat, before)
                        .isEqualTo(new String(model));
                assertThat(review().rhythms().counted())
                        .as("the paper shows the summary's episodes")
                        .map(episode -> List.of(episode.from(), episode.to()))
                        .containsExactlyInAnyOrderElementsOf(review().sides().reviewed().events(EventKind.AF).stream()
                                .map(event -> List.of(event.from(), event.to()))
                                .toList())
                        .hasSize((int) Pattern.compile("F+")
                                .matcher(new String(model))
                                .results()
                                .count());
            }
        }
        assertThat(made).isGreaterThan(150);
    }

    @Test
    void anEdgeMarksOnlyWhatItChangesAndLeavesNoiseAlone() {
        log.span(findings, "me", Target.Kind.NOISE, "", 600, 800);
        moveEdge(0, true);
        assertThat(review().answers().spans())
                .map(span -> span.from() + "-" + span.to() + span.answer().label())
                .containsExactly("212-600(AFIB", "600-800", "800-1250(AFIB");
        assertThat(review().rhythms().counted()).map(Rhythm::from).containsExactly(212L, 5000L);
        assertThatThrownBy(() -> moveEdge(0, true)).isInstanceOf(Refusal.class).hasMessageContaining("already");
    }

    @Test
    void whatAnEpisodeGivesUpTakesTheRhythmBesideItAndOneOfTheReferenceAloneComesToCount() {
        findings = new ScriptedAf(DETECTED)
                .on(
                        folder.resolve("other"),
                        Annotation.rhythm(1, "(AFL"),
                        Annotation.rhythm(1600, "(N"),
                        Annotation.rhythm(8100, "(BIII"),
                        Annotation.rhythm(9100, "(N"));
        edit(answers -> answers.move(answers.edgeNear(1250, 10).orElseThrow(), Scripted.sample(7)));
        moveEdge(37, false);
        assertThat(review().answers().spans())
                .map(span -> span.from() + "-" + span.to() + span.answer().label())
                .containsExactly("1250-1962(AFL", "1962-3000(AFIB", "8100-9538(BIII");
        assertThat(review().rhythms().counted()).map(Rhythm::title).contains("Complete heart block");
    }

    @Test
    void anEdgeClosesOnlyAShortGapToTheReferencesEpisode() {
        for (int resumes : new int[] {12, 30}) {
            log = new Log();
            findings = new ScriptedAf("NNNNN" + "F".repeat(32) + "NNN")
                    .on(
                            folder.resolve("far" + resumes),
                            Annotation.rhythm(1, "(AFL"),
                            Annotation.rhythm(Scripted.sample(resumes), "(AFIB"),
                            Annotation.rhythm(Scripted.sample(32), "(N"));
            edit(answers -> answers.move(
                    new EpisodeChanges.Edge(answers.review().rhythms().counted().get(0), true), Scripted.sample(6)));
            assertThat(review().answers().spans())
                    .last()
                    .extracting(span -> span.to())
                    .isEqualTo(resumes == 12 ? Scripted.sample(12) : 1788L);
        }
    }

    @Test
    void anEditedEpisodeHasTheSameEdgesInTheAnnotationsWhereverTheReferenceHasIt() {
        Random random = new Random(5);
        for (int round = 0; round < 30; round++) {
            log = new Log();
            long[] marks = random.longs(300, 9000).distinct().limit(6).sorted().toArray();
            findings = new ScriptedAf(DETECTED)
                    .on(
                            folder.resolve("r" + round),
                            Stream.concat(
                                            Stream.of(Annotation.rhythm(1, "(N")),
                                            IntStream.range(0, marks.length)
                                                    .mapToObj(index -> Annotation.rhythm(
                                                            marks[index], index % 2 == 0 ? "(AFIB" : "(N")))
                                    .toArray(Annotation[]::new));
            edit(answers -> answers.move(
                    new EpisodeChanges.Edge(answers.review().rhythms().counted().get(0), true), Scripted.sample(6)));
            edit(answers -> answers.move(
                    new EpisodeChanges.Edge(answers.review().rhythms().counted().get(0), false), Scripted.sample(13)));
            Rhythm edited = review().rhythms().counted().get(0);
            assertThat(Rhythm.of(review().marks(), 10_000).stream()
                            .filter(rhythm -> rhythm.text().trim().equals("(AFIB")
                                    && rhythm.from() <= edited.to()
                                    && edited.from() <= rhythm.to()))
                    .as("with the reference's AF at %s", Arrays.toString(marks))
                    .flatMap(rhythm -> List.of(rhythm.from(), rhythm.to()))
                    .startsWith(1712L)
                    .endsWith(3538L);
        }
    }

    @Test
    void blindReadingKnowsOnlyTheReadersOwnEpisodes() {
        log.span(findings, "me", Target.Kind.RHYTHM, "(NOD", 8000, 9000)
                .span(findings, "other", Target.Kind.RHYTHM, "(AFL", 100, 900);
        assertThat(review().blind().rhythms().episodes()).containsExactly(new Rhythm(8000, 9000, "(NOD"));
    }
}
