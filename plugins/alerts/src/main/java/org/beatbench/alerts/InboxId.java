package org.beatbench.alerts;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Hashes;
import org.beatbench.signal.WholeFile;

/**
 * The id under which a broker knows an inbox. The broker keeps alerts for it while the inbox is closed, and drops a
 * connection when another comes with the same id. So the id is random, lies in a file, and is locked while in use.
 */
record InboxId(String text, Path file, FileChannel channel) implements AutoCloseable {
    private static final int DIGITS = 12;

    /** The files that this process has locked. Closing a second channel to one of them would release its lock. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    /** Takes the first id for this purpose in the folder that no open inbox has. */
    static InboxId take(Path folder, String purpose) {
        String stem = Hashes.of(purpose.getBytes(StandardCharsets.UTF_8)).substring(0, DIGITS);
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> folder.toAbsolutePath().resolve(stem + "-" + number))
                .filter(HELD::add)
                .flatMap(file -> locked(file).stream())
                .findFirst()
                .orElseThrow();
    }

    private static Optional<InboxId> locked(Path file) {
        try {
            WholeFile.createFolderOf(file);
            FileChannel channel = FileChannel.open(
                    file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
            if (channel.tryLock() == null) {
                channel.close();
                HELD.remove(file);
                return Optional.empty();
            }
            ByteBuffer digits =
                    ByteBuffer.wrap(UUID.randomUUID().toString().substring(24).getBytes(StandardCharsets.US_ASCII));
            if (channel.size() == DIGITS) {
                channel.read(digits);
            } else {
                channel.truncate(0).write(digits);
            }
            return Optional.of(
                    new InboxId("beatbench-" + new String(digits.array(), StandardCharsets.US_ASCII), file, channel));
        } catch (IOException e) {
            HELD.remove(file);
            throw new BadInputException(file, e);
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new BadInputException(file, e);
        } finally {
            HELD.remove(file);
        }
    }
}
