package org.beatbench.formats.wfdb;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.beatbench.formats.wfdb.flac.FlacFile;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.record.EcgRecord;

/** A signal file of format 508, 516 or 524: a FLAC stream with a channel a signal. Its offset counts samples. */
final class FlacSignals implements SignalFile {
    private final Path path;
    private final FlacFile flac;
    private final Header.SignalLine line;

    FlacSignals(Path path, List<Header.SignalLine> lines) throws IOException {
        this.path = path;
        flac = new FlacFile(path);
        line = lines.get(0);
        if (flac.channels() != lines.size()) {
            throw new BadInputException(
                    path, "has " + flac.channels() + " channels where the header has " + lines.size() + " signals");
        }
    }

    @Override
    public Path path() {
        return path;
    }

    @Override
    public long frames() {
        return Math.max(0, flac.length() - line.byteOffset()) / line.samplesPerFrame();
    }

    @Override
    public int missingValue() {
        return -1 << (line.format() - 501);
    }

    @Override
    public int[] read(int signal, long from, long to) {
        int missing = missingValue();
        int[] values = flac.read(
                signal,
                line.byteOffset() + from * line.samplesPerFrame(),
                line.byteOffset() + to * line.samplesPerFrame(),
                missing);
        Arrays.setAll(values, i -> values[i] == missing ? EcgRecord.GAP : values[i]);
        return values;
    }
}
