package org.beatbench.formats.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.beatbench.formats.record.ReadAs;
import org.beatbench.signal.TestData;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files were written by NumPy, SciPy and h5py. Each holds the same two synthetic signals of 120 samples. */
public class ArrayReaderTest {
    public static final List<String> FILES =
            List.of("time-first.npy", "fields.npy", "named.npz", "level4.mat", "level5.mat", "packed.mat", "hdf.mat");

    @TempDir
    Path folder;

    public static double[] signal(int lead) {
        return IntStream.range(0, 120)
                .mapToDouble(at -> (7 * at + 100 * lead) % 401 - 200)
                .toArray();
    }

    private Path fixture(String name) throws IOException {
        return TestData.fixture(ArrayReaderTest.class, name, folder);
    }

    private static EcgRecord at250(Path file) {
        return TestData.FILES
                .with(ReadAs.given(new ReadOptions(OptionalDouble.of(250), Optional.empty())))
                .open(file);
    }

    @ParameterizedTest
    @CsvSource({
        "leads-first.npy,false,Signal 1 NU",
        "time-first.npy,false,Signal 1 NU",
        "fortran.npy,false,Signal 1 NU",
        "fields.npy,true,II NU",
        "named.npz,true,II uV",
        "level4.mat,true,Signal 1 NU",
        "level5.mat,true,II NU",
        "packed.mat,true,II uV",
        "hdf.mat,true,II uV"
    })
    void everyLayoutGivesTheSameSignalsUnderAnyEnding(String name, boolean timed, String second) throws IOException {
        Path file = Files.move(fixture(name), folder.resolve("renamed.bin"));
        if (!timed) {
            assertThatThrownBy(() -> TestData.FILES.open(file)).hasMessageContaining("the rate is unknown");
        }
        EcgRecord record = timed ? TestData.FILES.open(file) : at250(file);
        assertThat(record.rateHz()).isEqualTo(250);
        assertThat(record.leads()).hasSize(2);
        assertThat(record.leads().get(1).name() + " " + record.leads().get(1).unit())
                .isEqualTo(second);
        assertThat(record.physical(0, 0, record.length())).containsExactly(signal(0));
        assertThat(record.physical(1, 0, record.length())).containsExactly(signal(1));
        assertThat(record.annotators()).isEmpty();
        assertThat(TestData.FILES.outline(file) + record.comments()).doesNotContain("Zero");
    }

    @ParameterizedTest
    @CsvSource({"objects.npy,holds Python objects", "beats.npy,3 × 4 × 5 numbers is no single recording"})
    void whatIsNoRecordingIsNamed(String name, String cause) {
        assertThatThrownBy(() -> at250(fixture(name))).hasMessageContainingAll(name, cause);
    }

    @Test
    void aCutArrayOpensOnItsWholeFrames() throws IOException {
        Path file = fixture("time-first.npy");
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 128 + 8 * 100 + 5));
        assertThat(at250(file).physical(1, 99, 101)).containsExactly(signal(1)[99], Double.NaN);
        assertThat(at250(file).warnings()).anyMatch(text -> text.contains("expected 120 frames, found 100"));
    }

    @Test
    void aHeaderOrAnInfoFileBesideItCalibratesIt() throws IOException {
        Path file = fixture("level4.mat");
        Files.writeString(
                folder.resolve("level4.info"),
                "Sampling frequency: 360 Hz\nRow\tSignal\tGain\tBase\tUnits\n1\tMLII\t200\t100\tmV\n2\tV5\t50\t0\tmV\n");
        assertThat(TestData.FILES.open(file).rateHz()).isEqualTo(360);
        assertThat(TestData.FILES.open(file).physical(0, 0, 1)).containsExactly(-1.5);
        Path header = Files.writeString(
                folder.resolve("level4.hea"), "level4 2 500 120\nlevel4.mat 16+24 100/mV\nlevel4.mat 16+24 100/mV\n");
        assertThat(TestData.FILES.takesOptions(file)).isFalse();
        assertThat(TestData.FILES.open(file).physical(0, 0, 1)).containsExactly(-2);
        assertThat(TestData.FILES.expand(folder)).containsExactly(header);
    }
}
