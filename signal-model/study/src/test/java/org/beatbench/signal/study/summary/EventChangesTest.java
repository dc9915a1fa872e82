package org.beatbench.signal.study.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.Tier;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Draft;
import org.beatbench.signal.study.Log;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.changes.Choice;
import org.beatbench.signal.study.changes.EventChanges;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventChangesTest {

    @TempDir
    Path folder;

    private StudyLog log = StudyLog.NONE;
    private Instant time = Instant.EPOCH;

    private RecordSummary summary(Findings findings, Reference reference) {
        return RecordSummary.of(Log.reviewed(findings, reference, log, "me"));
    }

    private void press(RecordSummary summary, ListedEvent event, Function<EventChanges, EventChanges.Plan> key) {
        time = time.plusSeconds(1);
        EventChanges answers = new EventChanges(summary.review(), event, time);
        log = log.after(Draft.changing("", "me", time, answers.changes(key.apply(answers)))
                .on(log));
    }

    /** Three beats in a row are sometimes dropped from a side, which makes a pause. */
    private static Findings detected(EcgRecord record, String labels) {
        int[] kept = IntStream.range(0, labels.length())
                .filter(beat -> labels.charAt(beat) != '-')
                .toArray();
        Detection all = Scripted.labelled(record, labels.replace('-', 'N')).detection();
        return new Detection(
                        record,
                        all.detector(),
                        all.lead(),
                        LeadBeats.of(
                                all.signal(),
                                Arrays.stream(kept).mapToLong(Scripted::sample).toArray()),
                        all.beats(),
                        "",
                        BeatScores.fixed(Arrays.stream(kept)
                                .mapToObj(beat -> BeatClass.valueOf(labels.substring(beat, beat + 1)))
                                .toList()),
                        List.of())
                .against(Reference.NONE, Threshold.CARD);
    }

    private static String labels(Random random, List<String> pieces) {
        return "NN" + random.ints(6, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining("NNNN")) + "NN";
    }

    @Test
    void deletingABeatOpensAPauseButDoesNotConfirmIt() {
        Findings findings = detected(Scripted.record(folder, "r", "NNNNNNNN"), "NNNNNNNN");
        log = new Log().give(findings, "me", Scripted.sample(3), Choice.NO_BEAT).studyLog();
        assertThat(Log.reviewed(findings, Reference.NONE, log, "me").marks()).hasSize(7);
        assertThat(summary(findings, Reference.NONE).events())
                .map(event -> event.rhythmEvent().kind() + " " + event.state())
                .containsExactly("PAUSE OPEN");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anyKeyAfterAnyOtherGivesItsOwnStateAndTakingBackRestoresTheSummary(boolean withReference) {
        Map<ListedEvent.State, Function<EventChanges, EventChanges.Plan>> keys = new EnumMap<>(Map.of(
                ListedEvent.State.CONFIRMED,
                EventChanges::confirm,
                ListedEvent.State.REJECTED,
                EventChanges::reject,
                ListedEvent.State.AMBIGUOUS,
                answers -> answers.give(new Choice.Plain(Answer.Kind.AMBIGUOUS, "")),
                ListedEvent.State.NOISE,
                answers -> answers.give(new Choice.Plain(Answer.Kind.ARTEFACT, ""))));
        List<ListedEvent.State> states = List.copyOf(keys.keySet());
        Random random = new Random(14);
        for (int round = 0; round < Tier.rounds(8, 40); round++) {
            EcgRecord record = Scripted.record(
                    folder, "r" + round, labels(random, List.of("VVVVV", "NNNNN", "VNVNV", "NVVNN", "AAANN")));
            Reference reference = withReference ? Reference.of(record) : Reference.NONE;
            Findings findings = detected(
                            record, labels(random, List.of("VVVVV", "N---N", "VNVNV", "NVVNN", "SSSNN", "NNNNN")))
                    .detection()
                    .against(reference, Threshold.CARD);
            log = StudyLog.NONE;
            List<ListedEvent> before = summary(findings, reference).events();
            for (ListedEvent event : before) {
                for (int pick : random.ints(5, 0, states.size()).toArray()) {
                    press(summary(findings, reference), event, keys.get(states.get(pick)));
                    ListedEvent now = summary(findings, reference).events().stream()
                            .filter(other -> other.rhythmEvent().isLike(event.rhythmEvent()))
                            .findFirst()
                            .orElseThrow();
                    String what = round + " " + event + " " + states.get(pick);
                    assertThat(now.state().isRejected() ? ListedEvent.State.REJECTED : now.state())
                            .as(what)
                            .isEqualTo(states.get(pick).isRejected() ? ListedEvent.State.REJECTED : states.get(pick));
                    // A confirmed pattern of the reference counts as part of a longer one if the detector flags its
                    // neighbours.
                    boolean confirmed = now.state() == ListedEvent.State.CONFIRMED;
                    assertThat(now.counted()
                                    || (confirmed
                                            && summary(findings, reference).reviewed().events().stream()
                                                    .anyMatch(other -> other.members()
                                                                    .containsAll(event.rhythmEvent()
                                                                            .members())
                                                            && !event.byDetector())))
                            .as(what)
                            .isEqualTo(confirmed);
                }
                press(summary(findings, reference), event, EventChanges::takeBack);
                assertThat(summary(findings, reference).events()).isEqualTo(before);
            }
        }
    }
}
