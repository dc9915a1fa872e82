package org.beatbench.signal.wfdb;

import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.beatbench.signal.BadInputException;

/** A signal file of {@code frames} whole frames, each of {@code width} interleaved samples. */
record SignalFile(Path path, SampleFormat format, long byteOffset, int width, long frames) {
    private static final int SAMPLES_PER_READ = 1 << 18;

    /** Looks at the file that these header lines share, and fails with the reason if it cannot be read. */
    static SignalFile open(Path header, List<Header.SignalLine> lines) {
        Header.SignalLine first = lines.get(0);
        for (Header.SignalLine line : lines) {
            if (SampleFormat.named(line.format()).isEmpty()) {
                throw new BadInputException(
                        header, "signal format " + line.format() + " is not supported; 212 and 16 are");
            }
            if (!line.format().equals(first.format())) {
                throw new BadInputException(header, "gives more than one format for " + first.file());
            }
        }
        SampleFormat format = SampleFormat.named(first.format()).orElseThrow();
        Path path = beside(header, first.file());
        if (!Files.isRegularFile(path)) {
            throw new BadInputException(path, "the signal file is missing");
        }
        try (InputStream in = Files.newInputStream(path)) {
            long size = Files.size(path);
            long frames = format.samplesIn(Math.max(0, size - first.byteOffset())) / lines.size();
            if (frames == 0) {
                throw new BadInputException(
                        path, size == 0 ? "the signal file is empty" : "the signal file ends before its first frame");
            }
            String start = new String(in.readNBytes(64), StandardCharsets.ISO_8859_1)
                    .strip()
                    .toLowerCase(Locale.ROOT);
            if (start.startsWith("<!doctype")
                    || start.startsWith("<html")
                    || start.startsWith("version https://git-lfs")) {
                throw new BadInputException(
                        path, "is a web page or a link, not a signal file; download the file itself");
            }
            return new SignalFile(path, format, first.byteOffset(), lines.size(), frames);
        } catch (IOException e) {
            throw new BadInputException(path, e);
        }
    }

    private static Path beside(Path header, String name) {
        try {
            return header.resolveSibling(name);
        } catch (InvalidPathException e) {
            throw new BadInputException(header, "'" + name + "' cannot be a file's name", e);
        }
    }

    /** Fills {@code out}, from index {@code at}, with one column of frames {@code from} up to {@code to}. */
    void read(int column, long from, long to, int[] out, int at) {
        int step = SAMPLES_PER_READ / width;
        // Opened for each window: nothing to close later, and no channel that an interrupt could close for others.
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
            for (long frame = from; frame < to; frame += step) {
                int count = (int) Math.min(step, to - frame);
                long firstSample = (frame * width) & ~1L;
                byte[] bytes = new byte[(int) format.bytesFor((frame + count) * width - firstSample)];
                file.seek(byteOffset + format.bytesFor(firstSample));
                file.readFully(bytes);
                format.unpack(
                        bytes,
                        (int) (frame * width - firstSample) + column,
                        width,
                        out,
                        at + (int) (frame - from),
                        count);
            }
        } catch (EOFException | FileNotFoundException e) {
            throw new BadInputException(path, "the signal file was moved or cut after it was opened", e);
        } catch (IOException e) {
            throw new BadInputException(path, e);
        }
    }
}
