package org.beatbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.beatbench.app.Run;
import org.beatbench.app.Synthetic;
import org.beatbench.signal.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A user's program as the detector. */
@DisabledOnOs(OS.WINDOWS)
class ProgramCommandsTest {
    private static final Path EXAMPLES = TestData.root().resolve("examples/programs");

    @TempDir
    Path home;

    private Run run(Object... arguments) {
        return Run.of(home, arguments);
    }

    @Test
    void thePythonExampleFindsTheVentricularBeats() throws IOException {
        TestData.requireProgram("python3");
        JsonNode found = run(
                        "evaluate",
                        "--run",
                        "python3 '" + EXAMPLES.resolve("classify.py") + "'",
                        TestData.path("mitdb").resolve("119"),
                        "--json")
                .json()
                .at("/evaluations/0/counts");
        assertThat(found.toString()).isEqualTo("{\"Nn\":1543,\"Vv\":444}");
    }

    @Test
    void theCExampleIsABeatFinder() throws Exception {
        TestData.requireProgram("cc");
        Path program = home.resolve("find");
        assertThat(new ProcessBuilder(
                                "cc",
                                "-Wall",
                                "-Wextra",
                                "-Werror",
                                EXAMPLES.resolve("find_beats.c").toString(),
                                "-lm",
                                "-o",
                                program.toString())
                        .inheritIO()
                        .start()
                        .waitFor())
                .isZero();
        JsonNode figures = run(
                        "evaluate",
                        "--run",
                        program,
                        TestData.path("mitdb").resolve("100"),
                        "--against",
                        "qrs",
                        "--json")
                .json();
        assertThat(Stream.of("se", "pp")
                        .map(key -> figures.at("/evaluations/0/ours/" + key).asDouble()))
                .allMatch(percent -> percent > 99.9);
    }

    @Test
    void aProgramGetsTheLeadTheRateAndTheBeats() throws IOException {
        Path seen = home.resolve("seen");
        JsonNode echoed = run(
                        "evaluate",
                        "--run",
                        "(echo $BEATBENCH_RATE_HZ; wc -l) > '" + seen + "'; cat $BEATBENCH_BEATS",
                        Synthetic.ectopy(),
                        "--json")
                .json();
        assertThat(Files.readAllLines(seen)).map(String::strip).containsExactly("360", "216000");
        assertThat(echoed.at("/evaluations/0/counts").toString())
                .isEqualTo("{\"Nn\":" + Synthetic.beats(Synthetic.ectopy()).size() + "}");
    }

    @Test
    void aFailureShowsTheStandardErrorAndAProgramThatHangsIsStopped() {
        Run failed = run("evaluate", "--run", "echo no weights >&2; exit 4", Synthetic.ectopy());
        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.err()).contains("status 4", "no weights");
        assertThat(run("evaluate", "--run", "sleep 987", "--run-limit", 0.2, Synthetic.ectopy())
                        .err())
                .contains("limit of 0.2 s");
        assertThat(ProcessHandle.current().descendants())
                .noneMatch(child -> child.info().commandLine().orElse("").contains("sleep 987"));
    }
}
