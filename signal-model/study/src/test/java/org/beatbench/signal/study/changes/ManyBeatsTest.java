package org.beatbench.signal.study.changes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.study.Log;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.ScriptedAf;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.audit.QueueFilter;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A step that answers many beats first shows them, keeps to the filter, and counts the labels that it would overturn.
 */
class ManyBeatsTest {
    @TempDir
    Path folder;

    private final Log log = new Log();
    private Findings findings;

    @BeforeEach
    void analyse() {
        findings = Scripted.labelled(Scripted.record(folder, "r", "NLVANN"), "VVVVNN");
    }

    private static Proposal proposed(ReviewedRecord audited, Origin.Given given, Choice choice, QueueFilter filter) {

        return Proposal.of("Group", audited.items().toList(), item -> choice, Instant.EPOCH, given, filter);
    }

    private Proposal proposed(Origin.Given given, Choice choice) {
        return proposed(log.of(findings, "me"), given, choice, QueueFilter.ALL);
    }

    private String symbols() {
        return log.of(findings, "me").marks().stream().map(Annotation::symbol).collect(Collectors.joining());
    }

    @Test
    void theBeatsThatOverturnTheReferenceAreShownFirstAndCounted() {
        Proposal proposal = proposed(Origin.Given.GROUP, Choice.beat("N"));
        assertThat(proposal.items())
                .extracting(Proposal.Card::reference, Proposal.Card::effect)
                .containsExactly(
                        tuple("V", Proposal.Effect.OVERTURNS),
                        tuple("A", Proposal.Effect.OVERTURNS),
                        tuple("L", Proposal.Effect.RETYPES),
                        tuple("N", Proposal.Effect.NONE),
                        tuple("N", Proposal.Effect.NONE),
                        tuple("N", Proposal.Effect.NONE));
        assertThat(proposal.effects()).contains("overturn 2 of", "1 would keep their class");
        log.record("me", proposal.changes());
        assertThat(symbols()).isEqualTo("NNNNNN");
    }

    @Test
    void doubtOverturnsNothingAndDeletingOverturnsAll() {
        assertThat(proposed(Origin.Given.GROUP, Choice.AMBIGUOUS).effects()).contains("overturn none");
        assertThat(proposed(Origin.Given.GROUP, Choice.ARTEFACT).effects()).contains("overturn none");
        assertThat(proposed(Origin.Given.GROUP, Choice.NO_BEAT).effects()).contains("overturn 6 of");
    }

    @Test
    void itKeepsToTheFilter() {
        Proposal proposal = proposed(
                log.of(findings, "me"),
                Origin.Given.GROUP,
                Choice.beat("F"),
                QueueFilter.ALL.withOutcomes(Set.of(Outcome.FALSE_ALARM)));
        assertThat(proposal.omissions()).contains("4 outside");
        log.record("me", proposal.changes());
        assertThat(symbols()).isEqualTo("FFVANN");
    }

    @Test
    void aGroupReplacesGroupAnswersAndThoseOfOthersButNotTheReadersSingleOnes() {
        log.record("me", proposed(Origin.Given.GROUP, Choice.beat("S")).changes());
        log.give(findings, "me", 250, Choice.beat("F")).give(findings, "ann", 500, Choice.beat("F"));
        Proposal again = proposed(Origin.Given.GROUP, Choice.beat("V"));
        assertThat(again.leftAlone()).isEqualTo(Map.of(Proposal.Reason.ANSWERED, 1));
        log.record("me", again.changes());
        assertThat(symbols()).isEqualTo("FVVVVV");
        assertThat(proposed(Origin.Given.SUGGESTION, Choice.Side.REFERENCE).changes())
                .isEmpty();
    }

    @Test
    void suggestionsThatOverturnTheReferenceAreNotAcceptedTogether() {
        Proposal proposal = proposed(Origin.Given.SUGGESTION, Choice.Side.DETECTOR);
        assertThat(proposal.leftAlone()).isEqualTo(Map.of(Proposal.Reason.OVERTURNING, 3));
        assertThat(proposal.changes()).map(change -> change.target().sample()).containsExactly(750L, 1250L, 1500L);
    }

    @Test
    void withoutAReferenceNothingIsOverturnedAndItsKeyAnswersNothing() {
        ReviewedRecord bare = Log.reviewed(
                findings.detection().against(Reference.NONE, Threshold.CARD), Reference.NONE, StudyLog.NONE, "me");
        assertThat(proposed(bare, Origin.Given.GROUP, Choice.beat("V"), QueueFilter.ALL)
                        .effects())
                .isEqualTo(
                        "There are no reference labels to overturn. It would change the detector's labels: 2 from N to V.");
        assertThat(proposed(bare, Origin.Given.GROUP, Choice.beat("S"), QueueFilter.ALL)
                        .effects())
                .endsWith("4 from V to S, 2 from N to S.");
        assertThat(proposed(bare, Origin.Given.GROUP, Choice.Side.DETECTOR, QueueFilter.ALL)
                        .effects())
                .isEqualTo("There are no reference labels to overturn.");
        Proposal none = proposed(bare, Origin.Given.GROUP, Choice.Side.REFERENCE, QueueFilter.ALL);
        assertThat(none.changes()).isEmpty();
        assertThat(none.leftAlone()).isEqualTo(Map.of(Proposal.Reason.NO_LABEL, 6));
    }

    /** The false AF runs from 750 to 2250, over both sinus rhythm and flutter. */
    @Test
    void underAnAfDetectorAStretchIsAnsweredOnceAndOverturnsEachRhythmInIt() {
        Findings af =
                new ScriptedAf("NNNFFFFFFNNN").on(folder, Annotation.rhythm(1, "(N"), Annotation.rhythm(1500, "(AFL"));
        Proposal proposal = proposed(
                log.of(af, "me"),
                Origin.Given.GROUP,
                Choice.Side.DETECTOR,
                QueueFilter.ALL.withOutcomes(Set.of(Outcome.FALSE_ALARM)));
        assertThat(proposal.items())
                .extracting(Proposal.Card::sign, Proposal.Card::reference, Proposal.Card::overturned)
                .containsExactly(tuple("AF", "N, AFL", 2));
        assertThat(proposal.seconds()).isEqualTo(6);
        assertThat(proposal.noun(1)).isEqualTo("stretch");
    }

    @Test
    void onlyGroupAnswersOfNormalPacedOrVentricularBecomeHints() {
        ItemChanges group = new ItemChanges(log.of(findings, "me"), Instant.EPOCH, Origin.Given.GROUP);
        Map.of(250L, "L", 500L, "/", 750L, "E", 1000L, "S")
                .forEach((sample, symbol) -> log.record("me", group.changes(Choice.beat(symbol), sample)));
        log.give(findings, "me", 1250, Choice.beat("V")).record("me", group.changes(Choice.ARTEFACT, 1500));
        assertThat(log.of(findings, "me").answers().hints().text()).isEqualTo("N250 P500 V750");
    }
}
