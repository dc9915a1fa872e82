package org.beatbench.signal.record.file;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.LongStream;
import org.beatbench.signal.Hashes;
import org.beatbench.signal.record.EcgRecord;

/**
 * A hash of what a record holds, and the key of its {@link RecordIdentity}. Studies and model cards store these keys:
 * the method must never change.
 */
public final class ContentKey {
    private static final int WINDOWS = 64;
    private static final int WINDOW_FRAMES = 16_384;
    private static final int SPREAD_FRAMES = 1024;

    private ContentKey() {}

    /**
     * SHA-256 of the rate, the length and the converter values: all of them up to 2^20 frames, and past that 64
     * evenly spread windows, so that a day-long record opens at once. A lead that cannot be read gives the record's
     * name in place of its values.
     */
    public static String of(EcgRecord record) {
        return of(record, true);
    }

    /** The key that the record would have if its signal files were missing. */
    public static String withoutSamples(EcgRecord record) {
        return of(record, false);
    }

    private static String of(EcgRecord record, boolean samples) {
        MessageDigest digest = Hashes.sha256();
        digest.update(ByteBuffer.allocate(20)
                .putDouble(record.rateHz())
                .putLong(record.length())
                .putInt(record.leads().size())
                .array());
        if (record.leads().isEmpty()) {
            digest.update(record.name().getBytes(StandardCharsets.UTF_8));
        }

        for (int lead = 0; lead < record.leads().size(); lead++) {
            if (!samples || record.unreadable(lead).isPresent()) {
                digest.update(record.name().getBytes(StandardCharsets.UTF_8));
                continue;
            }
            for (long[] window : windows(record)) {
                int[] values = record.digital(lead, window[0], window[1]);
                ByteBuffer bytes = ByteBuffer.allocate(values.length * Integer.BYTES);
                bytes.asIntBuffer().put(values);
                digest.update(bytes);
            }
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    /** Returns the start and the end of each stretch of samples that is hashed. */
    static List<long[]> windows(EcgRecord record) {
        long stride = Math.max(WINDOW_FRAMES, record.length() / WINDOWS);
        int size = record.length() <= WINDOWS * WINDOW_FRAMES ? WINDOW_FRAMES : SPREAD_FRAMES;
        return LongStream.iterate(0, from -> from < record.length(), from -> from + stride)
                .mapToObj(from -> new long[] {from, Math.min(record.length(), from + size)})
                .toList();
    }
}
