package org.beatbench.signal.study.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.study.Log;
import org.beatbench.signal.study.ScriptedAf;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.changes.Choice;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A summary sets the detector, the reference and the reviewed labels side by side. */
class ThreeSidesTest {
    @TempDir
    Path folder;

    private final Log log = new Log();
    private Findings findings;

    /** Both sides have the run at 500. Only the detector has that at 2000, and only the reference that at 3500. */
    @BeforeEach
    void analyse() {
        findings = Scripted.labelled(Scripted.record(folder, "r", "NVVVNNNNNNNNNVVVNN"), "NVVVNNNVVVNNNNNNNN");
    }

    private RecordSummary summary(Findings of) {
        return RecordSummary.of(log.of(of, "me"));
    }

    private ListedEvent run(long from) {
        return summary(findings).events().stream()
                .filter(event -> event.rhythmEvent().kind() == EventKind.V_RUN
                        && event.rhythmEvent().from() == from)
                .findFirst()
                .orElseThrow();
    }

    private void answerRun(long from, String symbol) {
        LongStream.of(from, from + 250, from + 500)
                .forEach(sample -> log.give(findings, "me", sample, Choice.beat(symbol)));
    }

    @Test
    void eachEventIsListedOnceWithItsSourceAndTheReferencesOwnIsNotCounted() {
        RecordSummary summary = summary(findings);
        assertThat(summary.events())
                .extracting(event -> event.rhythmEvent().from(), summary::source, ListedEvent::counted)
                .containsExactlyInAnyOrder(
                        tuple(500L, "Detector and reference", true),
                        tuple(2000L, "Detector only", true),
                        tuple(3500L, "Reference only", false));
        assertThat(summary.sides()).containsOnlyKeys("Detector", "Reference", "Reviewed");
        assertThat(summary.headline()).startsWith("By the detector, not yet reviewed");
        assertThat(summary.caveat())
                .contains(
                        "The reference also has: ventricular run (1)", "Not in the reference: ventricular run (1)",
                        "not yet reviewed: 3 of 3", "fibrillation were not looked for");
    }

    @Test
    void answersOnItsBeatsConfirmOrRejectAnEventOfEitherSide() {
        answerRun(2000, "N");
        answerRun(3500, "V");
        log.give(findings, "me", 500, Choice.beat("V"));
        assertThat(Stream.of(500, 2000, 3500).map(this::run))
                .extracting(ListedEvent::state, ListedEvent::counted)
                .containsExactly(
                        tuple(ListedEvent.State.OPEN, true),
                        tuple(ListedEvent.State.REJECTED, false),
                        tuple(ListedEvent.State.CONFIRMED, true));
        assertThat(run(2000).verdict()).startsWith("Rejected");
        assertThat(summary(findings).headline()).contains("with the answers applied");
        assertThat(summary(findings).caveat())
                .contains("not yet reviewed: 1 of 3")
                .doesNotContain("reference");
    }

    @Test
    void doubtAndNoiseTakeAnEventOutOfTheFiguresButNotOffTheList() {
        log.give(findings, "me", 750, Choice.AMBIGUOUS).span(findings, "me", Target.Kind.NOISE, "", 1900, 2600);
        assertThat(Stream.of(500, 2000).map(this::run))
                .extracting(ListedEvent::state, ListedEvent::counted)
                .containsExactly(tuple(ListedEvent.State.AMBIGUOUS, false), tuple(ListedEvent.State.NOISE, false));
        assertThat(summary(findings).caveat()).contains("left as ambiguous: 1");
        assertThat(summary(findings).events())
                .filteredOn(event -> !event.isQuestion())
                .map(event -> event.rhythmEvent().kind())
                .containsExactly(EventKind.UNREADABLE);
    }

    @Test
    void aRhythmThatOnlyAReviewerNamedComesFromTheAnswers() {
        log.span(findings, "me", Target.Kind.RHYTHM, "(AFL", 1100, 1900);
        RecordSummary summary = summary(findings);
        assertThat(summary.events())
                .filteredOn(event -> event.rhythmEvent().kind() == EventKind.A_FLUTTER)
                .extracting(summary::source, ListedEvent::state)
                .containsExactly(tuple("From the answers", ListedEvent.State.CONFIRMED));
    }

    @Test
    void whereNoDetectorRanTheReferenceIsReviewed() {
        EcgRecord record = findings.detection().record();
        RecordSummary summary = summary(Detection.none(record).against(Reference.of(record), Threshold.CARD));
        assertThat(summary.sides()).containsOnlyKeys("Reference", "Reviewed");
        assertThat(summary.events())
                .extracting(event -> event.rhythmEvent().from(), summary::source, ListedEvent::counted)
                .containsExactlyInAnyOrder(tuple(500L, "Reference", true), tuple(3500L, "Reference", true));
        assertThat(summary.headline()).startsWith("By the reference, not yet reviewed");
        assertThat(summary.method()).contains("reference's labels");
    }

    @Test
    void theCaveatNamesWhatTheDetectorCannotSee() {
        assertThat(summary(Scripted.labelled(Scripted.record(folder, "paced", "N///N"), "NNNNN"))
                        .caveat())
                .contains("3 paced beats", "cannot name paced beats");
        assertThat(summary(new ScriptedAf("NNNN").on(folder)).caveat()).contains("beats were not assessed");
    }
}
