package org.beatbench.installer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.beatbench.signal.WholeFile;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StalenessTest {
    @TempDir
    Path root;

    @ParameterizedTest
    @CsvSource({
        "pom.xml, true", "a/src/main/java/A.java, true", "a/firmware/core/a.c, true",
        "a/src/test/java/A.java, false", "a/target/src/main/A.java, false", "docs/a.md, false"
    })
    void onlyANewerSourceFileMakesTheBuildStale(String name, boolean stale) throws IOException {
        WholeFile.replace(root.resolve(name), "");
        Instant built = Instant.now().plusSeconds(100);
        assertThat(Staleness.isStale(root, "", FileTime.from(built))).isFalse();

        Files.setLastModifiedTime(root.resolve(name), FileTime.from(built.plusSeconds(100)));

        assertThat(Staleness.isStale(root, "", FileTime.from(built))).isEqualTo(stale);
    }
}
