package org.beatbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.beatbench.alerts.Mosquitto;
import org.beatbench.alerts.af.Alert;
import org.beatbench.alerts.af.StudyAlerts;
import org.beatbench.app.Run;
import org.beatbench.app.Synthetic;
import org.beatbench.board.emulate.EmulatedChip;
import org.beatbench.board.emulate.Emulator;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.study.store.Study;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RhythmCommandsTest {
    @TempDir
    Path home;

    @Test
    void anAfDetectorRunsWithoutASignalAndScoreAgreesWithEvaluate() throws IOException {
        Path record = Synthetic.tenHoursWithoutSignal(home.resolve("records"));
        Run.of(home, "detect", "-d", "af", record, "--out", home).done();
        JsonNode counts = Run.of(home, "score", record, "--test-dir", home, "--from", 0, "--json")
                .json()
                .at("/records/0/af");
        JsonNode ours =
                Run.of(home, "evaluate", "-d", "af", record, "--json").json().at("/evaluations/0");
        assertThat(ours.at("/ours/duration_se").asDouble())
                .isCloseTo(
                        100
                                * counts.get("overlap_samples").asDouble()
                                / counts.get("reference_samples").asDouble(),
                        within(0.5));
        assertThat(ours.get("shares_patients").asBoolean()).isFalse();
        assertThat(Run.of(home, "rhythms", "-d", "af", record)
                        .done()
                        .out()
                        .lines()
                        .filter(line -> line.startsWith("synthetic,af,")))
                .hasSize(counts.get("test_episodes").asInt());
    }

    @Test
    void aRealRecordThatTrainedTheAfDetectorSharesItsPatient() throws IOException {
        assertThat(Run.of(home, "evaluate", "-d", "af", TestData.path("afdb/04043"), "--json")
                        .json()
                        .at("/evaluations/0/shares_patients")
                        .asBoolean())
                .isTrue();
    }

    @Test
    void modelsCountsWhatThePapersState() {
        assertThat(Run.of(home, "models").done().out()).containsPattern("ae-dense +182\\.\\d +176,936 +176,016 ");
        assertThat(Run.of(home, "models", "--card", "af-25").done().out()).contains("Cinotti", "five folds");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    @Tag(Tier.FIRMWARE)
    void eachAfEpisodeOfAStreamedRecordReachesTheInbox(boolean embedded) throws Exception {
        TestData.requireProgram("cc");
        Path path = Synthetic.fibrillation();
        Path study = home.resolve("inbox.sqlite");
        try (Emulator emulator = Emulator.start(EmulatedChip.HOST, home);
                Mosquitto mosquitto = embedded ? null : new Mosquitto(home, "allow_anonymous true")) {
            List<Object> line = new ArrayList<>(List.of(
                    "live",
                    "--port",
                    emulator.port(),
                    "-d",
                    "af-25",
                    path,
                    "--out",
                    home,
                    "--speed",
                    "max",
                    "--study",
                    study,
                    "--json"));
            line.addAll(embedded ? List.of() : List.of("--broker", "mqtt://127.0.0.1:" + mosquitto.port()));
            int raised = Run.of(home, line.toArray()).json().get("alerts").asInt();
            List<Alert> alerts = new StudyAlerts(new Study(study)).map(alert -> alert);
            assertThat(alerts).hasSize(raised);
            EcgRecord record = TestData.FILES.open(path);
            assertThat(Reference.of(record).rhythms().stream().filter(Rhythm::isAtrialFibrillation))
                    .hasSize(4)
                    .allMatch(episode -> alerts.stream()
                            .anyMatch(alert -> alert.firstSample() < episode.to()
                                    && alert.firstSample() + alert.microvolts().size() > episode.from()));
            Alert first = alerts.get(0);
            assertThat(first.microvolts().get(9))
                    .isEqualTo(Math.round(
                            1000 * record.signal(0).read(first.firstSample() + 9, first.firstSample() + 10)[0]));
            assertThat(first.device()).contains("emulated");
            assertThat(Run.of(home, "inbox", "--list", "--study", study).done().out())
                    .hasLineCount(raised + 1);
            assertThat(home.resolve("synthetic-fibrillation.det")).exists();
        }
    }
}
