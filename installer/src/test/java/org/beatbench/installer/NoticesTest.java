package org.beatbench.installer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NoticesTest {
    @Test
    void everyLibraryOfTheAppHasANoticeAndAStrangerHasNone(@TempDir Path folder) throws IOException {
        String notices = new String(Payload.resource(Payload.class, "THIRD-PARTY.md"), StandardCharsets.UTF_8);
        List<Path> libraries = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .filter(entry -> entry.endsWith(".jar")
                        && !entry.matches(".*(junit|jqwik|assertj|opentest4j|apiguardian|byte-buddy|surefire).*"))
                .map(Path::of)
                .toList();
        assertThat(libraries)
                .hasSizeGreaterThan(40)
                .allSatisfy(jar -> assertThatNoException().isThrownBy(() -> Payload.requireNotice(jar, notices)));
        Path stranger = folder.resolve("pytorch-engine-0.27.0.jar");
        new JarOutputStream(Files.newOutputStream(stranger), new Manifest()).close();
        assertThatThrownBy(() -> Payload.requireNotice(stranger, notices)).hasMessageContaining("has no row");
    }
}
