package org.beatbench.signal.record.file;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.beatbench.signal.Lazy;

/** Checksums of all bytes of a record's files, by which results that were computed from them are found again. */
final class FileContents {
    private static final int BYTES_A_READ = 1 << 20;

    private final List<File> files;
    private final List<Long> whenOpened;
    private final Lazy<Optional<String>> sums = new Lazy<>(this::read);

    FileContents(List<Path> paths) {
        files = paths.stream().map(Path::toFile).toList();
        whenOpened = stamps();
    }

    private List<Long> stamps() {
        return files.stream()
                .flatMap(file -> Stream.of(file.length(), file.lastModified()))
                .toList();
    }

    /** Returns the checksums; empty if a file has changed since it was opened, since the record may then hold a mix. */
    Optional<String> sums() {
        return sums.get().filter(any -> stamps().equals(whenOpened));
    }

    /** Two different CRCs have 64 bits together, and take a tenth of the time of a cryptographic hash. */
    private Optional<String> read() {
        StringBuilder text = new StringBuilder();
        for (File file : files) {
            byte[] bytes = new byte[(int) Math.min(BYTES_A_READ, file.length() + 1)];
            CRC32 first = new CRC32();
            CRC32C second = new CRC32C();
            try (InputStream in = new FileInputStream(file)) {
                for (int count = in.read(bytes); count >= 0; count = in.read(bytes)) {
                    first.update(bytes, 0, count);
                    second.update(bytes, 0, count);
                }
            } catch (IOException e) {
                return Optional.empty();
            }
            text.append(List.of(file.length(), first.getValue(), second.getValue()));
        }
        return Optional.of(text.toString());
    }
}
