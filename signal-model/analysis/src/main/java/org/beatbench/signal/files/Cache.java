package org.beatbench.signal.files;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Hashes;
import org.beatbench.signal.WholeFile;

/**
 * A folder of results that are kept only to save time. An entry is used if it is whole and was written for the very key
 * that is asked for. Any other is passed over, and so is any failure to write. Processes may share the folder, since
 * an entry appears all at once.
 */
public final class Cache {
    public static final Cache NONE = new Cache(Optional.empty(), 0);

    /** The most that the entries take together. Those that were used longest ago go first. */
    public static final long MOST_BYTES = 500_000_000;

    private static final String ENDING = ".result";

    /** An entry begins with the SHA-256 of its key, the length of its content and the CRC-32C of that. */
    private static final int HEAD_BYTES = 32 + 2 * Integer.BYTES;

    private final Optional<Path> folder;
    private final long mostBytes;

    /** What may be written before the folder is measured again. */
    private long room;

    private Cache(Optional<Path> folder, long mostBytes) {
        this.folder = folder;
        this.mostBytes = mostBytes;
    }

    public static Cache in(Path folder, long mostBytes) {
        return new Cache(Optional.of(folder), mostBytes);
    }

    public boolean isOn() {
        return folder.isPresent();
    }

    /** Returns the content that was put under a key, if it is still there. */
    public Optional<ByteBuffer> get(String key) {
        byte[] hash = hash(key);
        return fileOf(hash).flatMap(file -> {
            try (InputStream in = Files.newInputStream(file)) {
                byte[] head = in.readNBytes(HEAD_BYTES);
                long length = Files.size(file) - HEAD_BYTES;
                if (length < 0 || length > mostBytes || !Arrays.equals(hash, Arrays.copyOf(head, hash.length))) {
                    return Optional.empty();
                }
                byte[] content = in.readNBytes((int) length);
                file.toFile().setLastModified(System.currentTimeMillis());
                return Optional.of(ByteBuffer.wrap(content)).filter(whole -> Arrays.equals(head, head(hash, content)));
            } catch (IOException absent) {
                return Optional.empty();
            }
        });
    }

    public void put(String key, byte[] content) {
        byte[] hash = hash(key);
        fileOf(hash)
                .filter(any -> HEAD_BYTES + content.length <= mostBytes)
                .ifPresent(file -> write(file, head(hash, content), content));
    }

    private synchronized void write(Path file, byte[] head, byte[] content) {
        try {
            File own = folder.orElseThrow().toFile();
            if (own.mkdirs()) {
                // The times of a patient's beats are for this user alone, where the system can tell users apart.
                own.setExecutable(false, false);
                own.setExecutable(true, true);
            }
            if (room < head.length + content.length) {
                makeRoom(Math.max(mostBytes / 50, head.length + content.length));
            }
            room -= head.length + content.length;
            WholeFile.replace(file, out -> {
                out.write(head);
                out.write(content);
            });
        } catch (BadInputException unwritable) {
            // A cache that cannot be written only costs time.
        }
    }

    private void makeRoom(long bytes) {
        record Kept(File file, long bytes, long used) {}
        long total = bytes;
        for (Kept entry : Stream.ofNullable(
                        folder.orElseThrow().toFile().listFiles((in, name) -> name.endsWith(ENDING)))
                .flatMap(Arrays::stream)
                .map(file -> new Kept(file, file.length(), file.lastModified()))
                .sorted(Comparator.comparingLong(Kept::used).reversed())
                .toList()) {
            total += entry.bytes;
            if (total > mostBytes) {
                entry.file.delete();
            }
        }
        room = bytes;
    }

    private Optional<Path> fileOf(byte[] hash) {
        return folder.map(known -> known.resolve(HexFormat.of().formatHex(hash, 0, 16) + ENDING));
    }

    private static byte[] hash(String key) {
        return Hashes.sha256().digest(key.getBytes(StandardCharsets.UTF_8));
    }

    private static byte[] head(byte[] hash, byte[] content) {
        CRC32C sum = new CRC32C();
        sum.update(content);
        return ByteBuffer.allocate(HEAD_BYTES)
                .put(hash)
                .putInt(content.length)
                .putInt((int) sum.getValue())
                .array();
    }
}
