package org.beatbench.formats.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.beatbench.formats.convert.Conversion;
import org.beatbench.formats.wfdb.MadeRecord;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.Progress;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.detect.PublicRecords;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.file.ContentKey;
import org.beatbench.signal.record.file.RecordIdentity;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordIdentityTest {
    @TempDir
    Path folder;

    private static RecordIdentity of(Path path) {
        return RecordIdentity.of(TestData.FILES.open(path));
    }

    private Path copy(Path record, String ending, String to) throws IOException {
        Path file = folder.resolve(to + "." + ending);
        Files.createDirectories(file.getParent());
        return Files.copy(record.resolveSibling(FileNames.nameOf(record) + "." + ending), file);
    }

    private Path convert(Path from, String name) {
        new Conversion(TestData.FILES.open(from), folder.resolve(name), warning -> {}).write(false, Progress.NONE);
        return folder.resolve(name);
    }

    @ParameterizedTest
    @CsvSource({"200, 2000", "168.067, 2000", "3.7, 8000000"})
    void aRecordIsItselfThroughAChainOfConversions(double gain, int swing) {
        int[][] values = {
            new Random(1).ints(5000, -swing, swing).toArray(),
            new Random(2).ints(5000, 0, 90).toArray()
        };
        values[0][0] = EcgRecord.GAP;
        Path path = folder.resolve("a.hea");
        Lead lead = new Lead("II", "mV", gain, 17, true);
        MadeRecord.of(path, 360, List.of(lead, lead), values, List.of()).write(24);
        for (String ending : List.of("edf", "bdf", "csv", "hea")) {
            Path once = convert(path, "once-" + ending + "." + ending);
            assertThat(of(once).matches(of(path))).as(ending).isTrue();
            assertThat(of(convert(once, "twice-" + ending + ".hea")).matches(of(once)))
                    .as(ending)
                    .isTrue();
        }
        values[1][4000]++;
        MadeRecord.of(folder.resolve("b.hea"), 360, List.of(lead, lead), values, List.of())
                .write(24);
        assertThat(of(folder.resolve("b.hea")).matches(of(path)))
                .as("one sample differs")
                .isFalse();
    }

    @Test
    void aRecordIsItselfBeforeItsHeaderAndItsSignalArrive() throws IOException {
        Path whole = Scripted.record(folder, "r", "NNVNN").path();
        RecordIdentity lone = of(copy(whole, "atr", "late/r"));
        Path header = copy(whole, "hea", "late/r");
        RecordIdentity headed = of(header);
        Files.write(folder.resolve("late/r.dat"), Arrays.copyOf(Files.readAllBytes(folder.resolve("r.dat")), 900));
        assertThat(List.of(lone, headed, of(header), of(copy(whole, "hea", "bare/r"))))
                .allMatch(of(whole)::matches);
        assertThat(lone.matches(headed)).isTrue();
    }

    @Test
    void twoPatientsOfOneNameStayApartWithOrWithoutAHeader() throws IOException {
        Path one = Scripted.record(folder, "one", "NNVNN").path();
        Path other = Scripted.record(folder, "other", "NVNNN").path();
        for (String ending : List.of("atr", "hea")) {
            RecordIdentity first = of(copy(one, ending, "a/rec"));
            RecordIdentity second = of(copy(other, ending, "b/rec"));
            assertThat(first.key()).isNotEqualTo(second.key());
            assertThat(first.matches(second)).isFalse();
        }
    }

    @Test
    void aListOfIntervalsKeepsItsKeyUnderAnotherName() throws IOException {
        String key =
                of(Files.writeString(folder.resolve("a.rr"), "800\n810\n790\n")).key();
        assertThat(of(Files.writeString(folder.resolve("b.rr"), "800\n810\n790\n"))
                        .key())
                .isEqualTo(key);
        assertThat(of(Files.writeString(folder.resolve("a.rr"), "810\n800\n790\n"))
                        .key())
                .isNotEqualTo(key);
    }

    @Test
    @Tag(Tier.DATABASE)
    void noTwoRealRecordsMatch() {
        List<RecordIdentity> all = Stream.of("mitdb", "nstdb", "afdb", "incartdb", "svdb", "cudb", "vfdb")
                .flatMap(database -> TestData.records(database).stream())
                .map(RecordIdentity::of)
                .toList();
        assertThat(all)
                .allSatisfy(one -> assertThat(all).filteredOn(one::matches).containsExactly(one));
    }

    @Test
    @Tag(Tier.DATABASE)
    void theTableOfPublicRecordsIsThatOfTheirFiles() {
        assertThat(PublicRecords.all()).hasSize(48 + 39 + 25 + 42).allSatisfy(known -> {
            EcgRecord record = TestData.record(known.name());
            assertThat(RecordIdentity.of(record).printsText()).isEqualTo(known.printsText());
            assertThat(ContentKey.of(record)).isEqualTo(known.key());
        });
    }
}
