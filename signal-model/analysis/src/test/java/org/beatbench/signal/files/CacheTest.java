package org.beatbench.signal.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheTest {
    private static final byte[] CONTENT = "the scores".getBytes(StandardCharsets.UTF_8);

    @TempDir
    Path folder;

    private List<Path> entries() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    @Test
    void anEntryThatIsCutLongerOrChangedInAnyByteIsPassedOver() throws IOException {
        Cache cache = Cache.in(folder, 1000);
        cache.put("key", CONTENT);
        Path file = entries().get(0);
        byte[] whole = Files.readAllBytes(file);
        assertThat(cache.get("key")).contains(ByteBuffer.wrap(CONTENT));

        for (int at = 0; at < whole.length; at++) {
            Files.write(file, Arrays.copyOf(whole, at));
            assertThat(cache.get("key")).isEmpty();
            byte[] changed = whole.clone();
            changed[at] ^= 1;
            Files.write(file, changed);
            assertThat(cache.get("key")).isEmpty();
        }
        Files.write(file, Arrays.copyOf(whole, whole.length + 1));
        assertThat(cache.get("key")).isEmpty();
    }

    @Test
    void anEntryOfAnotherKeyIsNotTakenUnderThisOnesName() throws IOException {
        Cache cache = Cache.in(folder, 1000);
        cache.put("one", CONTENT);
        Path own = entries().get(0);
        Files.delete(own);
        cache.put("other", CONTENT);
        Files.move(entries().get(0), own);

        assertThat(cache.get("one")).isEmpty();
    }

    @Test
    void theEntriesUsedLongestAgoGoOnceTheBoundIsReachedAndOtherFilesStay() throws IOException {
        Path other = Files.writeString(folder.resolve("notes.txt"), "mine");
        Cache cache = Cache.in(folder, 1000);
        for (int entry = 0; entry < 30; entry++) {
            cache.put("key " + entry, new byte[160]);
            entries()
                    .forEach(file -> file.toFile().setLastModified(file.toFile().lastModified() - 10_000));
            assertThat(cache.get("key 0")).isPresent();
            assertThat(entries().stream()
                            .filter(file -> !file.equals(other))
                            .mapToLong(file -> file.toFile().length())
                            .sum())
                    .isLessThanOrEqualTo(1000);
        }
        cache.put("too large", new byte[1000]);

        assertThat(Stream.of("key 1", "key 25", "key 26", "key 29", "too large"))
                .map(key -> cache.get(key).isPresent())
                .containsExactly(false, false, true, true, false);
        assertThat(other).hasContent("mine");
    }

    @Test
    void aFolderThatCannotBeMadeIsNoError() throws IOException {
        Cache cache = Cache.in(Files.createFile(folder.resolve("file")).resolve("cache"), 1000);
        cache.put("key", CONTENT);

        assertThat(cache.get("key")).isEmpty();
    }
}
