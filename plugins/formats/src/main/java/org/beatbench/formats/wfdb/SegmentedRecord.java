package org.beatbench.formats.wfdb;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.formats.record.AnnotatedRecord;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.files.Siblings;
import org.beatbench.signal.record.BlockSignal;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.MultiRate;
import org.beatbench.signal.record.Signal;
import org.beatbench.signal.record.StartTime;

/**
 * A record made of other records, end to end. With a layout segment first, each has any of the layout's leads, by name
 * and with its own gain. What a segment lacks is a gap, and so is a segment that cannot be read.
 */
final class SegmentedRecord extends AnnotatedRecord {
    /** One segment. {@code leads} has its index for each of the record's leads, or -1. */
    private record Part(long firstFrame, long frames, WfdbRecord record, int[] leads) {}

    private final Header header;
    private final WfdbRecord model;
    private final List<Part> parts = new ArrayList<>();
    private final int frameSize;
    private final long frames;

    SegmentedRecord(Path path, Header header) {
        super(path);
        this.header = header;
        boolean layout = header.segments().get(0).frames() == 0;
        Map<String, Optional<WfdbRecord>> opened = new LinkedHashMap<>();
        header.segments().stream()
                .map(Header.Segment::name)
                .filter(name -> !name.equals(Header.NOTHING))
                .forEach(name -> opened.computeIfAbsent(name, this::open));
        model = opened.values().stream()
                .limit(layout ? 1 : Long.MAX_VALUE)
                .flatMap(Optional::stream)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        warnings().stream().findFirst().orElse(path + ": all its segments are gaps")));
        frameSize = MultiRate.of(model).size();
        long first = 0;
        for (Header.Segment segment : header.segments()) {
            WfdbRecord record =
                    opened.getOrDefault(segment.name(), Optional.empty()).orElse(null);
            if (record != null && segment.frames() > 0) {
                parts.add(new Part(
                        first,
                        segment.frames(),
                        record,
                        IntStream.range(0, leads().size())
                                .map(lead -> indexIn(record, lead, layout))
                                .toArray()));
            }
            first += segment.frames();
        }
        frames = first;
        if (header.announcedSegments() > header.segments().size()) {
            warn(path + ": the header is cut short: it announces " + header.announcedSegments()
                    + " segments and describes " + header.segments().size());
        }
        if (header.frames() != 0 && header.frames() != frames) {
            warn(path + ": expected " + header.frames() + " frames, and its segments have " + frames);
        }
    }

    private Optional<WfdbRecord> open(String name) {
        try {
            Path file = Siblings.find(path(), name + ".hea")
                    .orElseThrow(() -> new BadInputException(path(), "the header of segment " + name + " is missing"));
            Header own = HeaderParser.read(file);
            if (!own.segments().isEmpty() || Math.abs(own.frameRateHz() / header.frameRateHz() - 1) > 1e-6) {
                throw new BadInputException(file, "cannot be a segment, since it has segments itself or another rate");
            }
            WfdbRecord record = new WfdbRecord(file, own);
            record.warnings().forEach(warning -> warn(warning + "; what is not there is a gap"));
            return Optional.of(record);
        } catch (BadInputException e) {
            warn(e.getMessage() + "; that segment is a gap");
            return Optional.empty();
        }
    }

    /**
     * Returns a lead's index in a segment; -1 if it is absent or unreadable. Leads that share a name are matched in
     * order.
     */
    private int indexIn(WfdbRecord segment, int lead, boolean byName) {
        String name = leads().get(lead).name();
        return IntStream.range(0, segment.leads().size())
                .filter(index -> byName ? segment.leads().get(index).name().equals(name) : index == lead)
                .skip(
                        byName
                                ? leads().subList(0, lead).stream()
                                        .filter(earlier -> earlier.name().equals(name))
                                        .count()
                                : 0)
                .limit(1)
                .filter(index -> segment.unreadable(index).isEmpty())
                .findFirst()
                .orElse(-1);
    }

    @Override
    protected Stream<Path> parts() {
        return Stream.concat(Stream.of(model), parts.stream().map(Part::record))
                .distinct()
                .flatMap(segment -> filesOf(segment).stream());
    }

    @Override
    public double rateHz() {
        return header.frameRateHz() * frameSize;
    }

    @Override
    public long length() {
        return frames * frameSize;
    }

    @Override
    public List<Lead> leads() {
        return model.leads();
    }

    @Override
    public int samplesPerFrame(int lead) {
        return model.samplesPerFrame(lead);
    }

    @Override
    public StartTime start() {
        return header.start();
    }

    @Override
    public List<String> comments() {
        return header.comments();
    }

    @Override
    protected List<String> mismatches(Progress progress) {
        return IntStream.range(0, parts.size())
                .boxed()
                .flatMap(part -> parts.get(part).record.verify(progress.part(part, parts.size())).stream())
                .distinct()
                .toList();
    }

    /** Returns converter values on the layout's scale, which may be coarser than a segment's. */
    @Override
    public int[] digital(int lead, long from, long to) {
        Lead scale = leads().get(lead);
        return Arrays.stream(physical(lead, from, to))
                .mapToInt(value -> Double.isNaN(value)
                        ? GAP
                        : (int) Math.max(GAP + 1, Math.rint(value * scale.gain() + scale.baseline())))
                .toArray();
    }

    @Override
    public double[] physical(int lead, long from, long to) {
        double[] values = new double[Math.toIntExact(to - from)];
        Arrays.fill(values, Double.NaN);
        int firstPart = Sorted.firstWhere(
                parts.size(), index -> (parts.get(index).firstFrame + parts.get(index).frames) * frameSize > from);
        parts.subList(firstPart, parts.size()).stream()
                .takeWhile(part -> part.firstFrame * frameSize < to)
                .filter(part -> part.leads[lead] >= 0)
                .forEach(part -> {
                    long origin = part.firstFrame * frameSize;
                    long first = Math.max(from, origin);
                    Lead own = part.record.leads().get(part.leads[lead]);
                    double units = own.millivoltsPerUnit().isPresent()
                                    && leads().get(lead).millivoltsPerUnit().isPresent()
                            ? own.millivoltsPerUnit().getAsDouble()
                                    / leads().get(lead).millivoltsPerUnit().getAsDouble()
                            : 1;
                    int[] read = part.record.digital(
                            part.leads[lead],
                            frameSize,
                            first - origin,
                            Math.min(to - origin, part.frames * frameSize));
                    for (int i = 0; i < read.length; i++) {
                        values[(int) (first - from) + i] = read[i] == GAP ? Double.NaN : units * own.physical(read[i]);
                    }
                });
        return values;
    }

    @Override
    public Signal signal(int lead) {
        double scale = leads().get(lead).millivoltsPerUnit().orElse(1);
        return BlockSignal.of(rateHz(), length(), (from, to) -> {
            double[] exact = physical(lead, from, to);
            float[] samples = new float[exact.length];
            for (int i = 0; i < samples.length; i++) {
                samples[i] = (float) (scale * exact[i]);
            }
            return samples;
        });
    }
}
