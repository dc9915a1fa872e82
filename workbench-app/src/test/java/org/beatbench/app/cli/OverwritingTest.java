package org.beatbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.beatbench.app.Run;
import org.beatbench.signal.Scripted;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverwritingTest {
    private static final String THEIRS = "someone's own work\n";

    @TempDir
    Path folder;

    @TempDir
    Path home;

    private Run run(Object... arguments) {
        return Run.of(home, arguments);
    }

    private Path textRecord(String name) throws IOException {
        Path csv = home.resolve("converted.csv");
        run("convert", Scripted.record(home, "r", "NNNVNNNNNN").path(), csv).done();
        return Files.move(csv, folder.resolve(name));
    }

    @Test
    void aRecordingIsNotReplacedByItsResults() throws IOException {
        Path record = textRecord("ecg.csv");
        byte[] before = Files.readAllBytes(record);
        Run refused = run("detect", "-d", "holter", record, "--out", folder);
        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.err()).contains("ecg.csv: is in the way");
        assertThat(record).hasBinaryContent(before);
        assertThat(folder.resolve("ecg.det")).doesNotExist();
    }

    @Test
    void resultsAreNeverReadAsARecord() throws IOException {
        textRecord("ecg.txt");
        for (Path given : List.of(folder, folder, folder.resolve("ecg"))) {
            assertThat(run("detect", "-d", "qrs", given, "--out", folder).done().err())
                    .contains("ecg (synthetic): 10 beats");
        }
        assertThat(run("info", folder.resolve("ecg.csv")).err()).contains("results of 'beatbench detect'");
    }

    @ParameterizedTest
    @CsvSource({
        "r.csv, detect -d qrs RECORD --out FOLDER",
        "r.det, detect -d qrs RECORD --out FOLDER",
        "r.det, live --port none -d matched-filter RECORD --out FOLDER",
        "r-differences.csv, live --port none -d matched-filter RECORD --out FOLDER",
        "run.csv, board compare --port none -d matched-filter RECORD --csv FILE",
        "decisions.csv, review export --out FILE",
        "r.rev, review export --format wfdb --records RECORD --out FOLDER",
        "audit.pdf, report -d qrs RECORD --out FILE",
        "synthetic-ectopy.atr, sample --out FOLDER"
    })
    void aCommandLeavesAStrangersFileAndReplacesItsOwn(String name, String command) throws IOException {
        Path record = Scripted.record(home, "r", "NNNVNNNNNN").path();
        Path file = Files.writeString(folder.resolve(name), THEIRS);
        Object[] arguments = Arrays.stream(command.split(" "))
                .map(word -> Map.<String, Object>of("RECORD", record, "FOLDER", folder, "FILE", file)
                        .getOrDefault(word, word))
                .toArray();
        decide(record, 250);
        Run refused = run(arguments);
        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.err()).contains(name + ": is in the way");
        assertThat(file).hasContent(THEIRS);
        if (!command.contains("--port")) {
            Files.delete(file);
            run(arguments).done();
            decide(record, 500);
            run(arguments).done();
        }
    }

    private void decide(Path record, int sample) throws IOException {
        Path csv = Files.writeString(home.resolve("in.csv"), "record,sample,verdict\nr," + sample + ",ambiguous\n");
        run("review", "import", csv, "--records", record).done();
    }

    @Test
    void resultsThatAreNotInTheLedgerAreKnownByTheirContent() {
        Path record = Scripted.record(home, "r", "NNNVNNNNNN").path();
        run("detect", "-d", "qrs", record, "--out", folder).done();
        Run.of(home.resolve("other"), "detect", "-d", "ae-dense", record, "--out", folder)
                .done();
        assertThat(folder.resolve("r.csv")).content().contains("error_before");
    }
}
