package org.beatbench.formats.wfdb;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.beatbench.formats.annotations.AnnotationFile;
import org.beatbench.formats.annotations.AnnotationsBeside;
import org.beatbench.formats.record.BeatsOnlyRecord;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.ReadOptions;
import org.beatbench.signal.record.RecordReader;

/** Opens an annotation file that has no header beside it. */
public final class LoneAnnotationsReader implements RecordReader {
    @Override
    public List<String> extensions() {
        return AnnotationsBeside.LONE_ENDINGS;
    }

    @Override
    public boolean isSureOfItsFiles() {
        return false;
    }

    @Override
    public EcgRecord open(Path file, ReadOptions options) {
        OptionalDouble known = DoubleStream.concat(
                        options.rateHz().stream(), AnnotationFile.resolutionOf(file).stream())
                .findFirst();
        return new BeatsOnlyRecord(
                file,
                known.orElse(HeaderParser.DEFAULT_RATE_HZ),
                List.of(),
                List.of(file + ": no header (.hea) lies beside it, so there is no signal"
                        + (known.isPresent() ? "" : ", and times assume 250 Hz; --rate gives another")));
    }
}
