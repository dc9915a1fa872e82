package org.beatbench.board.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.beatbench.board.Cable;
import org.beatbench.board.link.Board;
import org.beatbench.formats.printed.lines.Labels;
import org.beatbench.formats.printed.lines.Printout;
import org.beatbench.signal.Progress;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.record.Signal;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag(Tier.WAITING)
class TextDriveTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    /** A step of 1 mV every 300 samples, of which every fifth comes 90 early. */
    private static Signal pulses(int beats) {
        float[] samples = new float[300 * beats + 50];
        IntStream.rangeClosed(1, beats).forEach(beat -> samples[place(beat)] = 1);
        return Signal.of(360, samples);
    }

    private static int place(int beat) {
        return 300 * beat - (beat % 5 == 0 ? 90 : 0);
    }

    private List<Printout.Result> play(Signal signal, OptionalDouble gain, String... firmware) throws IOException {
        try (Cable cable = new Cable(folder, firmware)) {
            Path log = folder.resolve("pulses.log");
            new TextDrive(
                            "pulses",
                            signal,
                            new TextDrive.Settings(
                                    cable.port(),
                                    Board.USUAL_BAUD,
                                    OptionalDouble.empty(),
                                    gain,
                                    0,
                                    Playback.FASTEST,
                                    Double.POSITIVE_INFINITY),
                            warnings::add)
                    .play(log, Progress.NONE);
            return Printout.read(log, Optional.empty(), new Labels("")).results();
        }
    }

    @Test
    void theManualsSketchGetsEverySampleAsFastAsItAnswers() throws Exception {
        TestData.requireProgram("g++");
        String sketch = Files.readString(TestData.root().resolve("docs/own-firmware.md"))
                .replaceFirst("(?s).*```cpp\n(.*?)```.*", "$1");
        assertThat(sketch.lines().count()).isLessThanOrEqualTo(30);
        Path program = folder.resolve("sketch");
        Process compiler = new ProcessBuilder(
                        "g++",
                        "-Wall",
                        "-Wextra",
                        "-Werror",
                        "-include",
                        TestData.fixture(getClass(), "arduino.h", folder).toString(),
                        Files.writeString(folder.resolve("sketch.cc"), sketch).toString(),
                        "-o",
                        program.toString())
                .inheritIO()
                .start();
        assertThat(compiler.waitFor()).isZero();
        assertThat(play(pulses(60), OptionalDouble.empty(), program.toString()).stream()
                        .map(result -> (int) result.place() + " " + result.label()))
                .containsExactlyElementsOf(IntStream.rangeClosed(1, 60)
                        .mapToObj(beat -> place(beat) + (beat % 5 == 0 ? " SUPRAVENTRICULAR" : " NORMAL"))
                        .toList());
        assertThat(warnings).isEmpty();
    }

    @Test
    void aResultWithoutATimeGetsTheSampleThatWasAnswered() throws IOException {
        List<Printout.Result> results = play(
                pulses(20),
                OptionalDouble.of(200),
                "sh",
                "-c",
                "while read value; do [ $value = 200 ] && echo 'Prediction: PVC'; echo ECG:$value; done");
        assertThat(results.stream().map(result -> (int) result.place()))
                .containsExactlyElementsOf(IntStream.rangeClosed(1, 20)
                        .mapToObj(TextDriveTest::place)
                        .toList());
    }

    @Test
    void firmwareThatDoesNotAnswerGetsTheRecordsPace() throws IOException {
        List<Printout.Result> results = play(
                pulses(2),
                OptionalDouble.of(200),
                "sh",
                "-c",
                "n=0; while read value; do [ $value = 200 ] && echo $n N; n=$((n+1)); done");
        assertThat(results.stream().map(result -> (int) result.place())).containsExactly(300, 600);
        assertThat(warnings).singleElement().asString().contains("the record's pace");
    }
}
