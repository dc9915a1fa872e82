package org.beatbench.signal.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.beatbench.signal.BadInputException;

/** Keeps large data outside the heap. */
public final class OffHeap {
    private OffHeap() {}

    /** Copies the bytes into a mapped temporary file, which is deleted at once. */
    public static ByteBuffer copyOf(ByteBuffer bytes) {
        try (FileChannel file = FileChannel.open(
                Files.createTempFile("beatbench", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
            while (bytes.hasRemaining()) {
                file.write(bytes);
            }
            return file.map(FileChannel.MapMode.READ_ONLY, 0, bytes.capacity());
        } catch (IOException e) {
            throw new BadInputException(Path.of(System.getProperty("java.io.tmpdir")), e);
        }
    }
}
