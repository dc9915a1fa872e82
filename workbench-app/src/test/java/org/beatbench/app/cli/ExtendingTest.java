package org.beatbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.beatbench.app.Run;
import org.beatbench.signal.TestData;
import org.beatbench.signal.detect.Detector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExtendingTest {
    @TempDir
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

    @Test
    void theGuidesPluginCompilesAndRunsBesideBrokenOnes() throws IOException {
        String guide = Files.readString(TestData.root().resolve("docs/extending.md"));
        Path source = Files.writeString(
                home.resolve("Early.java"), guide.split("```java", 2)[1].split("```", 2)[0]);
        assertThat(javax.tools.ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                System.getProperty("java.class.path"),
                                "-d",
                                home.toString(),
                                source.toString()))
                .isZero();
        jar("a-missing-class.jar", "example.Absent", Map.of());
        jar(
                "early.jar",
                "example.Early",
                Map.of("example/Early.class", Files.readAllBytes(home.resolve("example/Early.class"))));
        Files.writeString(home.resolve("plugins/page.jar"), "<html>");
        Run run = Run.of(home, "evaluate", "-d", "early", TestData.path("mitdb/119"), "--json");
        assertThat(run.json().at("/evaluations/0/ours/f1").asDouble()).isGreaterThan(95);
        assertThat(run.err()).contains("example.Absent", "page.jar");
    }

    @Test
    void aModelWithoutACardGetsOneAndThenRuns() throws IOException {
        Path model = Files.copy(TestData.path("tflm-vectors/mlperf_autoencoder.tflite"), home.resolve("mine.tflite"));
        Object[] detect = {"detect", "-d", model, TestData.path("svdb/800"), "--out", home};
        assertThat(Run.of(home, detect).err()).contains("mine.tflite: has no card", "beatbench card");
        assertThat(Run.of(home, "card", model).done().out()).contains("int8 [1, 640]", "--set classes=autoencoder");
        assertThat(Run.of(home, "card", model, "--set", "rate=fast").status()).isEqualTo(2);
        Run.of(home, "card", model, "--set", "rate=500").done();
        assertThat(Run.of(home, "card", model, "--set", "rate=250").err()).contains("--force");
        Run.of(home, detect).done();
        assertThat(Files.readAllLines(home.resolve("800.csv"))).hasSizeGreaterThan(1800);
    }
}
