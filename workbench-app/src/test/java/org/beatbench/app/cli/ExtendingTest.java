package org.beatbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.LongStream;
import org.beatbench.app.Run;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.detect.Detector;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.io.TempDirFactory;

class ExtendingTest {
    /** Windows cannot delete a jar whose classes are loaded, so the folders are left in the build's own. */
    static final class InTarget implements TempDirFactory {
        @Override
        public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext test) throws IOException {
            return Files.createTempDirectory(TestData.root().resolve("workbench-app/target"), "plugins");
        }
    }

    @TempDir(factory = InTarget.class, cleanup = CleanupMode.NEVER)
    Path home;

    private void jar(String name, String service, Map<String, byte[]> classes) throws IOException {
        Files.createDirectories(home.resolve("plugins"));
        try (JarOutputStream jar = new JarOutputStream(
                Files.newOutputStream(home.resolve("plugins").resolve(name)))) {
            jar.putNextEntry(new JarEntry("META-INF/services/" + Detector.class.getName()));
            jar.write(service.getBytes(StandardCharsets.UTF_8));
            for (Map.Entry<String, byte[]> entry : classes.entrySet()) {
                jar.putNextEntry(new JarEntry(entry.getKey()));
                jar.write(entry.getValue());
            }
        }
    }

    private static String api() {
        return Path.of(URI.create(Detector.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toString()))
                .toString();
    }

    /** Compiles a plugin of one class, named Early, against the one jar that plugins get, into the plugins folder. */
    private void install(String code) throws IOException {
        Path source = Files.writeString(home.resolve("Early.java"), code);
        String[] arguments = {"-proc:none", "-cp", api(), "-d", home.toString(), source.toString()};
        assertThat(javax.tools.ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                .isZero();
        jar(
                "early.jar",
                "example.Early",
                Map.of("example/Early.class", Files.readAllBytes(home.resolve("example/Early.class"))));
    }

    private static String guidesPlugin() throws IOException {
        return Files.readString(TestData.root().resolve("docs/extending.md"))
                .split("```java", 2)[1]
                .split("```", 2)[0];
    }

    /** Writes the synthetic samples, and returns the one with ectopic beats. */
    private Path sample() {
        Run.of(home, "sample", "--out", home.resolve("samples")).done();
        return home.resolve("samples/synthetic-ectopy");
    }

    @Test
    void theGuidesPluginCompilesAndRunsBesideBrokenOnes() throws IOException {
        install(guidesPlugin());
        jar("a-missing-class.jar", "example.Absent", Map.of());
        Files.writeString(home.resolve("plugins/page.jar"), "<html>");
        Run run = Run.of(home, "detect", "-d", "early", "--beats", "atr", sample(), "--out", home.resolve("out"));
        assertThat(run.err()).contains("a-missing-class.jar: ", "example.Absent", "page.jar");
        long[] beats = TestData.FILES.open(sample()).annotations("atr").beatSamples();
        List<String> rows = Files.readAllLines(home.resolve("out/synthetic-ectopy.csv"));
        for (int beat = 1; beat < beats.length - 1; beat++) {
            double ratio = (double) (beats[beat] - beats[beat - 1]) / (beats[beat + 1] - beats[beat]);
            assertThat(Double.parseDouble(rows.get(beat + 1).split(",", -1)[2]))
                    .isCloseTo(Math.max(0, 1 - ratio * ratio), within(1e-6));
        }
    }

    @Test
    void aSecondJarWithTheSamePluginIsNamed() throws IOException {
        install(guidesPlugin());
        Files.copy(home.resolve("plugins/early.jar"), home.resolve("plugins/early2.jar"));
        assertThat(Run.of(home, "evaluate", "-d", "early", sample()).done().err())
                .contains("early2.jar: the plugin example.Early is left out, since early.jar has");
    }

    @Test
    void aPluginThatNoServiceFileNamesIsWarnedOfButALibraryIsNot() throws IOException {
        install(guidesPlugin());
        jar("early.jar", "", Map.of("example/Early.class", Files.readAllBytes(home.resolve("example/Early.class"))));
        jar("library.jar", "", Map.of("other/Maths.class", new byte[] {1, 2, 3}));
        assertThat(Run.of(home, "evaluate", "-d", "early", sample()).err())
                .contains("early.jar: the plugin is left out", "META-INF/services/" + Detector.class.getName())
                .doesNotContain("library.jar");
    }

    @Test
    void aScoreOutOfRangeIsRefusedInThePluginsName() throws IOException {
        install(guidesPlugin().replaceFirst("return Math.max.*;", "return 7;"));
        Run run = Run.of(home, "detect", "-d", "early", sample(), "--out", home.resolve("out"));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("the detector early gave beat 0 the score 7.0");
    }

    @Test
    void aDetectorThatScoresNoBeatIsWarnedOfAndGetsNoReassuringSummary() throws IOException {
        install(guidesPlugin().replaceFirst("return Math.max.*;", "return Double.NaN;"));
        Run run = Run.of(home, "summary", "-d", "early", sample()).done();
        assertThat(run.err()).contains("early could not score 744 of 744 beats");
        assertThat(run.out())
                .contains("most beats could not be classified")
                .containsPattern("Time not readable +not assessed");
    }

    @Test
    void aPluginsFailureInAFolderNamesEachRecord() throws IOException {
        install(guidesPlugin().replaceFirst("return Math.max.*;", "return 7;"));
        Run run = Run.of(home, "detect", "-d", "early", sample().getParent(), "--out", home.resolve("out"));
        assertThat(run.err().lines())
                .hasSize(3)
                .allMatch(line -> line.matches(".*synthetic-.*: the detector early gave beat 0.*"));
    }

    @Test
    void anUnexpectedFailureIsWrittenToTheLogThatItsMessageNames() throws IOException {
        install(guidesPlugin().replaceFirst("return Math.max.*;", "return beats.samples()[beat + 1] * 0.0;"));
        Run run = Run.of(home, "detect", "-d", "early", sample(), "--out", home.resolve("out"));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err())
                .contains(
                        "the detector early could not score beat 743",
                        "the details are in " + home.resolve("failures.log"))
                .doesNotContain("\tat ");
        assertThat(home.resolve("failures.log")).content().contains("ArrayIndexOutOfBounds", "at example.Early.score");
    }

    /**
     * The fixture was compiled against the first release, and holds its own source. It must never be compiled again.
     */
    @Test
    void pluginsThatWereCompiledAgainstTheReleaseStillRun() throws IOException {
        TestData.fixture(getClass(), "plugin-v1.jar", Files.createDirectories(home.resolve("plugins")));
        Path record = Files.writeString(home.resolve("ticks.ticks"), "synthetic");
        Run run = Run.of(
                        home,
                        "detect",
                        "-d",
                        "early",
                        "--finder",
                        "spikes",
                        "--engine",
                        "echo",
                        record,
                        "--out",
                        home.resolve("out"))
                .done();
        assertThat(run.err()).doesNotContain("plugin");
        assertThat(Files.readAllLines(home.resolve("out/ticks.csv")))
                .filteredOn(line -> line.matches("\\d.*"))
                .map(line -> Long.parseLong(line.split(",", 2)[0]))
                .containsExactlyElementsOf(LongStream.range(0, 60)
                        .mapToObj(second -> 250 * second + 125)
                        .toList());
        assertThat(Run.of(home, "evaluate", "-d", "early", sample(), "--json")
                        .done()
                        .json()
                        .at("/evaluations/0/ours/f1")
                        .asDouble())
                .isPositive();
    }

    @Test
    @Tag(Tier.WAITING)
    void aModelWithoutACardGetsOneAndThenRuns() throws IOException {
        Path model = Files.copy(TestData.path("tflm-vectors/mlperf_autoencoder.tflite"), home.resolve("mine.tflite"));
        Object[] detect = {"detect", "-d", model, TestData.path("svdb/800"), "--out", home};
        assertThat(Run.of(home, detect).err()).contains("mine.tflite: has no card", "beatbench card");
        assertThat(Run.of(home, "card", model).done().out()).contains("int8 [1, 640]", "--set classes=autoencoder");
        assertThat(Run.of(home, "card", model, "--set", "rate=fast").status()).isEqualTo(2);
        assertThat(Run.of(home, "card", model, "--rate", 500).err()).contains("--set rate=HZ");
        Run.of(home, "card", model, "--set", "rate=500").done();
        assertThat(Run.of(home, "card", model, "--set", "rate=250").err()).contains("--force");
        Run.of(home, detect).done();
        assertThat(Files.readAllLines(home.resolve("800.csv"))).hasSizeGreaterThan(1800);
    }

    @Test
    void aFailingPluginLeavesTheOtherModelsMeasured() throws IOException {
        install(guidesPlugin().replaceFirst("return Math.max.*;", "throw new IllegalStateException();"));
        Run run = Run.of(
                        home,
                        "models",
                        Scripted.record(home.resolve("records"), "short", "NNVNNNVNNN")
                                .path())
                .done();
        assertThat(run.err()).contains("early is not measured on short");
        assertThat(run.out()).containsPattern("(?m)^ *holter .*\\d$");
    }

    @Test
    void aPluginWithoutAnIdIsNamedAndLeftOut() throws IOException {
        install(guidesPlugin().replace("return \"early\";", "return null;"));
        assertThat(Run.of(home, "detect", "-d", "qrs", sample(), "--out", home.resolve("out"))
                        .done()
                        .err())
                .contains("the plugin example.Early is left out: its id or title is empty");
    }
}
