package org.beatbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.beatbench.app.Run;
import org.beatbench.app.Synthetic;
import org.beatbench.signal.Scripted;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverwritingTest {
    private static final String THEIRS = "someone's own work\n";

    @TempDir
    Path folder;

    /** A spreadsheet lets others read its file, and no more. */
    @Test
    @EnabledOnOs(value = OS.WINDOWS, disabledReason = "Only Windows keeps others from a file that is open.")
    void aResultThatIsOpenInASpreadsheetIsNamedAndKept() throws IOException {
        Path csv = folder.resolve("summary.csv");
        Run.of(folder, "summary", Synthetic.ectopy(), "-d", "qrs", "--csv", csv).done();
        byte[] before = Files.readAllBytes(csv);
        try (RandomAccessFile held = new RandomAccessFile(csv.toFile(), "rw")) {
            Run run = Run.of(folder, "summary", Synthetic.ectopy(), "-d", "qrs", "--csv", csv);

            assertThat(run.err()).contains("summary.csv: is open in another program", "close it");
            assertThat(run.status()).isEqualTo(1);
            assertThat(held.length()).isEqualTo(before.length);
        }
        assertThat(csv).hasBinaryContent(before);
    }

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
        assertThat(refused.err()).contains("ecg.csv: is being read");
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
        Object[] arguments = arguments(command, record, file);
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

    @Test
    void noOptionReplacesTheSignalFileThatIsBeingConverted() throws IOException {
        Path header = Files.move(Scripted.record(folder, "r", "NNVN").path(), folder.resolve("orig.hea"));
        byte[] signal = Files.readAllBytes(folder.resolve("r.dat"));

        Run refused = run("convert", header, folder.resolve("r.hea"), "--force");

        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.err()).contains("r.dat: is being read");
        assertThat(folder.resolve("r.dat")).hasBinaryContent(signal);
        assertThat(folder.resolve("r.hea")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({
        "e.csv, review export --out FILE",
        "r.csv, detect -d qrs RECORD --out FOLDER",
        "audit.pdf, report -d qrs RECORD --out FILE",
        "copy.csv, convert RECORD FILE --force"
    })
    void aFileOfOursThatSomebodyChangedIsKeptAsACopy(String name, String command) throws IOException {
        Path record = Scripted.record(home, "r", "NNNVNNNNNN").path();
        Path file = folder.resolve(name);
        decide(record, 250);
        Object[] arguments = arguments(command, record, file);
        run(arguments).done();
        assertThat(run(arguments).done().err()).doesNotContain("kept");

        byte[] changed = Files.readAllBytes(Files.writeString(file, THEIRS, StandardOpenOption.APPEND));

        assertThat(run(arguments).done().err()).contains("kept as " + name + ".1");
        assertThat(folder.resolve(name + ".1")).hasBinaryContent(changed);
    }

    @Test
    void theDraftOfAProgramThatHasEndedIsDeletedByTheNextWrite() throws IOException {
        Path dead = Files.writeString(folder.resolve(".big.edf.2147483000.part"), "half");
        Path running = Files.writeString(
                folder.resolve(".other.edf." + ProcessHandle.current().pid() + ".part"), "half");

        run("convert", Scripted.record(home, "r", "NNN").path(), folder.resolve("big.edf"))
                .done();

        assertThat(dead).doesNotExist();
        assertThat(running).exists();
    }

    private Object[] arguments(String command, Path record, Path file) {
        return Arrays.stream(command.split(" "))
                .map(word -> Map.<String, Object>of("RECORD", record, "FOLDER", folder, "FILE", file)
                        .getOrDefault(word, word))
                .toArray();
    }
}
