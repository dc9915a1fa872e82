package org.beatbench.formats.wfdb.flac;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.beatbench.signal.BadInputException;

/** A FLAC file of up to 24 bits. A stretch is found by binary search, so none of what lies before it is decoded. */
public final class FlacFile {
    private static final int NEAR_BYTES = 1 << 15;
    private static final int KEPT_BLOCKS = 16;

    private final Path path;
    private final long size;
    private final FrameDecoder decoder;
    private final long length;

    /** Maps a sample to the file offset from which the frames that hold it and all later samples follow. */
    private final NavigableMap<Long, Long> offsets = new TreeMap<>();

    private final Deque<FrameDecoder.Block> kept = new ArrayDeque<>();

    public FlacFile(Path path) throws IOException {
        this.path = path;
        size = Files.size(path);
        try (BitInput in = new BitInput(path)) {
            if (in.unsigned(32) != 0x664C6143) {
                throw new BadInputException(path, "is not a FLAC file, as its header says");
            }
            in.seek(10);
            int block = in.unsigned(16);
            in.seek(20);
            in.unsigned(4);
            decoder = new FrameDecoder(in.unsigned(3) + 1, in.unsigned(5) + 1, block);
            if (decoder.bits() > 24) {
                throw new BadInputException(path, "has over 24 bits a sample");
            }
            in.seek(4);
            for (boolean last = false; !last; ) {
                last = in.unsigned(8) >= 0x80;
                int skipped = in.unsigned(24);
                in.seek(in.position() + skipped);
            }
            offsets.put(0L, in.position());
            length = lastEnd(in, in.position());
        } catch (EOFException e) {
            throw new BadInputException(path, "the signal file ends before its first frame", e);
        }
    }

    /**
     * Returns the length in samples, from the last whole frame, since the stated length may be absent or the file cut.
     */
    private long lastEnd(BitInput in, long firstOffset) throws IOException {
        for (long back = NEAR_BYTES / 8; ; back *= 4) {
            long end = 0;
            long from = Math.max(firstOffset, size - back);
            for (Optional<FrameDecoder.Block> block = next(in, from, size);
                    block.isPresent();
                    block = next(in, block.get().endOffset(), size)) {
                end = block.get().end();
            }
            if (end > 0 || from == firstOffset) {
                return end;
            }
        }
    }

    public int channels() {
        return decoder.channels();
    }

    public long length() {
        return length;
    }

    /** Reads a range of one channel. Samples of damaged frames have the value {@code missing}. */
    public synchronized int[] read(int channel, long from, long to, int missing) {
        int[] values = new int[Math.toIntExact(to - from)];
        Arrays.fill(values, missing);
        try (BitInput in = new BitInput(path)) {
            Optional<FrameDecoder.Block> next = next(in, near(in, from), size);
            while (next.isPresent() && next.get().first() < to) {
                FrameDecoder.Block block = next.get();
                long first = Math.max(from, block.first());
                if (first < block.end()) {
                    System.arraycopy(
                            block.samples()[channel], (int) (first - block.first()), values, (int) (first - from), (int)
                                    (Math.min(to, block.end()) - first));
                }
                next = block.end() >= to ? Optional.empty() : next(in, block.endOffset(), size);
            }
            return values;
        } catch (IOException e) {
            throw new BadInputException(path, e);
        }
    }

    private long near(BitInput in, long sample) throws IOException {
        Map.Entry<Long, Long> known = requireNonNull(offsets.floorEntry(sample));
        long low = known.getValue();
        Map.Entry<Long, Long> later = offsets.higherEntry(sample);
        long limit = later == null ? size : later.getValue();
        long high = sample - known.getKey() < decoder.usualBlock() ? low : limit;
        while (high - low > NEAR_BYTES) {
            long middle = (low + high) / 2;
            Optional<FrameDecoder.Block> before = next(in, middle, high).filter(block -> block.first() <= sample);
            low = before.isPresent() ? before.get().offset() : low;
            high = before.isPresent() ? high : middle;
        }
        return low;
    }

    /** The first whole frame that begins between two places. */
    private Optional<FrameDecoder.Block> next(BitInput in, long from, long to) throws IOException {
        Optional<FrameDecoder.Block> found =
                kept.stream().filter(block -> block.offset() == from).findFirst();
        for (long at = from; found.isEmpty() && at < to; at++) {
            try {
                found = decoder.decode(in, at);
            } catch (EOFException cut) {
                continue;
            }
            found.ifPresent(block -> {
                offsets.putIfAbsent(block.first(), block.offset());
                offsets.putIfAbsent(block.end(), block.endOffset());
                kept.push(block);
            });
        }
        if (kept.size() > KEPT_BLOCKS) {
            kept.removeLast();
        }
        return found;
    }
}
