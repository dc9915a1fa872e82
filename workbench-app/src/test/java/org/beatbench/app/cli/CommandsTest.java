package org.beatbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.beatbench.app.Run;
import org.beatbench.app.Synthetic;
import org.beatbench.signal.Heart;
import org.beatbench.signal.TestData;
import org.beatbench.signal.files.UserFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
    @TempDir
    Path folder;

    private Run run(Object... arguments) {
        return Run.of(folder.resolve("home"), arguments);
    }

    private Path samples() {
        run("sample", "--out", folder.resolve("samples")).done();
        return folder.resolve("samples");
    }

    @Test
    void recordsArePrintedAsPhysioNetPublishesThem() throws IOException {
        Path record = TestData.path("mitdb/100");
        assertThat(run("samples", record, "--to", 2, "--physical").out())
                .isEqualTo("sample,MLII,V5\n0,-0.145,-0.065\n1,-0.145,-0.065\n");
        assertThat(run("samples", record + ".dat", "--from", 649_999, "--leads", 1)
                        .out())
                .isEqualTo("sample,V5\n649999,1024\n");
        assertThat(run("annotations", record).out())
                .startsWith("sample,symbol,subtype,channel,number,text\n18,+,0,0,0,(N\n77,N,0,0,0,\n");
        assertThat(run("info", record, "--json")
                        .json()
                        .at("/annotators/0/beats")
                        .asInt())
                .isEqualTo(2273);
    }

    @Test
    void scoreEqualsEveryRowOfBxbEpicmpAndRxr() throws IOException {
        Map<String, JsonNode> ours = new HashMap<>();
        for (String test : List.of("tst", "gqrs")) {
            for (int from : List.of(0, 300)) {
                run(
                                "score",
                                TestData.path("mitdb"),
                                "--test-dir",
                                TestData.path("ec57-vectors"),
                                "--test",
                                test,
                                "--from",
                                from,
                                "--json")
                        .json()
                        .get("records")
                        .forEach(row -> ours.put(row.get("record").asText() + test + from, row));
            }
        }
        List<String> lines = new ArrayList<>(Files.readAllLines(TestData.path("ec57-vectors/expected.jsonl")));
        assertThat(lines).hasSize(192);
        assertThat(lines.addAll(Files.readAllLines(TestData.path("ec57-vectors/expected-runs.jsonl"))))
                .isTrue();
        for (String line : lines) {
            JsonNode expected = new ObjectMapper().readTree(line);
            JsonNode row = ours.get(
                    expected.get("record").asText() + expected.get("test").asText() + expected.get("from_seconds"));
            expected.properties().stream()
                    .filter(field -> field.getValue().isObject())
                    .forEach(field ->
                            assertThat(row.get(field.getKey())).as(line).isEqualTo(field.getValue()));
        }
    }

    @Test
    void theTwoMappingsDifferByTheEscapeBeats() throws IOException {
        Path mitdb = TestData.path("mitdb");
        int ec57 = run("score", mitdb, "--test-dir", mitdb, "--test", "atr", "--from", 0, "--json")
                .json()
                .at("/gross/beats/Ss")
                .asInt();
        assertThat(run(
                                "score",
                                mitdb,
                                "--test-dir",
                                mitdb,
                                "--test",
                                "atr",
                                "--from",
                                0,
                                "--json",
                                "--mapping",
                                "de-chazal")
                        .json()
                        .at("/gross/beats/Ss")
                        .asInt())
                .isEqualTo(ec57 - 245);
    }

    @Test
    void aClassifierRunsWithoutAnnotationsAndOneBadRecordSparesTheRest() throws IOException {
        Path samples = samples();
        Path reference = Files.move(samples.resolve("synthetic-ectopy.atr"), folder.resolve("kept"));
        Files.writeString(samples.resolve("broken.hea"), "");
        Run detect = run("detect", "-d", "matched-filter", samples, "--out", folder);
        assertThat(detect.status()).isEqualTo(1);
        assertThat(detect.err()).contains("broken.hea: the file is empty").doesNotContain("Exception");
        Files.move(reference, samples.resolve("synthetic-ectopy.atr"));
        JsonNode figures = run(
                        "score", samples.resolve("synthetic-ectopy"), "--test-dir", folder, "--from", 0, "--json")
                .json()
                .at("/gross/figures");
        assertThat(figures.get("qrs_se").asDouble()).isGreaterThan(99);
        assertThat(figures.get("v_se").asDouble()).isGreaterThan(90);
        assertThat(Files.readAllLines(folder.resolve("synthetic-ectopy.csv")).get(0))
                .isEqualTo("sample,label,score,p_N,p_S,p_V,threshold,engine,model");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1|nowhere: no such record|info nowhere",
                "2|unknown detector 'x'|detect -d x r --out o",
                "2|--noise and --snr go together|evaluate -d qrs r --noise white",
                "2|threshold must be|evaluate -d ae-dense r --set threshold=high",
                "2|unknown setting 'speed'|evaluate -d qrs r --set speed=1",
                "1|there is no preset 'x'|evaluate --preset x r",
                "1|no.sqlite: there is no such study|review export --study no.sqlite",
                "2|Missing required|samples",
                "1|cannot train|train ae-dense --data d"
            })
    void mistakesGetAMessageAndTheirStatus(int status, String message, String line) {
        Run run = run((Object[]) line.split(" ", -1));
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.err()).contains(message).doesNotContain("\tat ");
        assertThat(run.out()).isEmpty();
    }

    @Test
    void recordedNoiseCostsBeats() throws IOException {
        Path record = Synthetic.ectopy();
        // Like electrode motion, this synthetic noise has waves about as wide as a QRS complex.
        Heart motion = new Heart(360, 600);
        Random random = new Random(1);
        random.doubles(1500, 0, 600).forEach(at -> motion.wave(at, 0.025, random.nextGaussian()));
        Path noise = Heart.record(folder, "synthetic-motion", motion).path();
        assertThat(run("evaluate", "-d", "qrs", record, "--json")
                        .json()
                        .at("/evaluations/0/ours/errors")
                        .asInt())
                .isLessThan(5);
        assertThat(run("evaluate", "-d", "qrs", record, "--json", "--noise", noise, "--snr", -6)
                        .json()
                        .at("/evaluations/0/ours/errors")
                        .asInt())
                .isGreaterThan(100);
    }

    @Test
    void aPresetMeansWhatItsOptionsDidAndOneOfVersionOneStillDoes() throws IOException {
        Path record = samples().resolve("synthetic-ectopy");
        String direct = run(
                        "evaluate",
                        record,
                        "-d",
                        "matched-filter",
                        "--finder",
                        "pan-tompkins",
                        "--set",
                        "threshold=0.9",
                        "--set",
                        "beta=0.5")
                .done()
                .out();
        run(
                        "preset",
                        "save",
                        "strict one",
                        "-d",
                        "matched-filter",
                        "--finder",
                        "pan-tompkins",
                        "--set",
                        "threshold=0.9",
                        "--set",
                        "beta=0.5")
                .done();
        assertThat(run("preset", "list").out()).isEqualToIgnoringNewLines("strict one");
        assertThat(run("evaluate", record, "--preset", "strict one").out()).isEqualTo(direct);
        assertThat(run("evaluate", record, "--preset", TestData.fixture(getClass(), "preset-v1.json", folder))
                        .out())
                .isEqualTo(direct)
                .contains("threshold 0.9");
    }

    @Test
    void theExportedHeaderCompiles() throws Exception {
        TestData.requireProgram("gcc");
        Files.writeString(
                folder.resolve("preset.h"),
                run("preset", "export", TestData.fixture(getClass(), "preset-v1.json", folder), "--format", "c")
                        .done()
                        .out());
        Files.writeString(
                folder.resolve("use.c"),
                "#include \"preset.h\"\nint main(void) { return (int)(100 * BEATBENCH_THRESHOLD * BEATBENCH_FINDER_BETA + 0.5f); }\n");
        assertThat(new ProcessBuilder("sh", "-c", "gcc -std=c99 -Wall -Wextra -Werror use.c && ./a.out")
                        .directory(folder.toFile())
                        .start()
                        .waitFor())
                .isEqualTo(45);
    }

    @Test
    void aMissingDisplayAndAMissingGtkAreBothNamed() {
        assertThat(DisplayCheck.missing("", List.of(folder)).orElseThrow()).contains("DISPLAY", "libgtk-3-0");
    }

    @ParameterizedTest
    @CsvSource({"No space left on device,true", "Broken pipe,false"})
    void outputThatCannotBeWrittenIsSaidUnlessItsReaderHasGone(String cause, boolean said) throws IOException {
        OutputStream full = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException(cause);
            }

            @Override
            public void write(byte[] bytes, int offset, int count) throws IOException {
                throw new IOException(cause);
            }
        };
        Path table = Files.writeString(folder.resolve("short.csv"), "time (s),II (mV)\n0,1\n0.004,2\n0.008,1\n");
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = BeatbenchCommand.run(
                InputStream.nullInputStream(), full, err, new UserFolder(folder), "samples", table.toString());
        assertThat(status).isEqualTo(1);
        assertThat(err.toString(StandardCharsets.UTF_8).contains("standard output cannot be written"))
                .isEqualTo(said);
    }
}
