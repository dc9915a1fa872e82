package org.beatbench.formats.wfdb;

import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.beatbench.signal.BadInputException;

/** A signal file of frames one after the other, each with every signal's samples in turn. */
final class PackedSignals implements SignalFile {
    private static final int SAMPLES_PER_READ = 1 << 16;

    private final Path path;
    private final List<Header.SignalLine> lines;
    private final SampleFormat format;
    private final int[] columns;
    private final int width;
    private final int step;
    private final long frames;

    /**
     * For format 8, which stores differences: each signal's value before every block of {@code step} frames, as far as
     * it has been read.
     */
    private final Map<Integer, List<Integer>> sums = new HashMap<>();

    PackedSignals(Path path, List<Header.SignalLine> lines) throws IOException {
        this.path = path;
        this.lines = lines;
        format = SampleFormat.numbered(lines.get(0).format()).orElseThrow();
        columns = new int[lines.size() + 1];
        IntStream.range(0, lines.size())
                .forEach(signal -> columns[signal + 1] =
                        columns[signal] + lines.get(signal).samplesPerFrame());
        width = columns[lines.size()];
        step = Math.max(1, SAMPLES_PER_READ / width);
        frames = format.samplesIn(Math.max(0, Files.size(path) - lines.get(0).byteOffset())) / width;
    }

    @Override
    public Path path() {
        return path;
    }

    @Override
    public long frames() {
        return frames;
    }

    @Override
    public int missingValue() {
        return format.missingValue();
    }

    @Override
    public int[] read(int signal, long from, long to) {
        if (format != SampleFormat.F8) {
            return stored(signal, from, to);
        }
        long start = from - from % step;
        int[] values = stored(signal, start, to);
        values[0] += valueBefore(signal, (int) (start / step));
        Arrays.parallelPrefix(values, Integer::sum);
        return Arrays.copyOfRange(
                values, (int) (from - start) * lines.get(signal).samplesPerFrame(), values.length);
    }

    private synchronized int valueBefore(int signal, int block) {
        List<Integer> known = sums.computeIfAbsent(
                signal, key -> new ArrayList<>(List.of(lines.get(signal).first())));
        for (int last = known.size() - 1; last < block; last++) {
            known.add(known.get(last)
                    + Arrays.stream(stored(signal, (long) last * step, (last + 1L) * step))
                            .sum());
        }
        return known.get(block);
    }

    private int[] stored(int signal, long from, long to) {
        int own = lines.get(signal).samplesPerFrame();
        int[] values = new int[Math.toIntExact((to - from) * own)];
        // Opened for each window: nothing to close later, and no channel that an interrupt could close for others.
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
            for (long frame = from; frame < to; frame += step) {
                int count = (int) Math.min(step, to - frame);
                long first = format.groupStart(frame * width);
                long offset = lines.get(0).byteOffset() + format.bytesFor(first);
                byte[] bytes = new byte[(int) format.bytesFor((frame + count) * width - first)];
                file.seek(offset);
                // The last group may lack the bytes of samples that it does not have.
                file.readFully(bytes, 0, (int)
                        Math.max(bytes.length - 2, Math.min(bytes.length, file.length() - offset)));
                int column = (int) (frame * width - first) + columns[signal];
                int at = (int) (frame - from) * own;
                if (own == 1) {
                    format.unpack(bytes, column, width, values, at, count);
                } else {
                    for (int i = 0; i < count; i++) {
                        format.unpack(bytes, column + i * width, 1, values, at + i * own, own);
                    }
                }
            }
            return values;
        } catch (EOFException | FileNotFoundException e) {
            throw new BadInputException(path, "the signal file was moved or cut after it was opened", e);
        } catch (IOException e) {
            throw new BadInputException(path, e);
        }
    }
}
