package org.beatbench.signal.wfdb;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.RecordFiles;
import org.beatbench.signal.record.RecordReader;

/** Opens WFDB records. */
public final class WfdbReader implements RecordReader {
    @Override
    public String extension() {
        return "hea";
    }

    @Override
    public Optional<Path> locate(Path path) {
        if (path.getFileName() == null) {
            return Optional.empty();
        }
        return Stream.of(path.getFileName().toString(), RecordFiles.nameOf(path))
                .map(name -> path.resolveSibling(name + ".hea"))
                .filter(Files::exists)
                .findFirst();
    }

    @Override
    public EcgRecord open(Path located) {
        return new WfdbRecord(located);
    }
}
