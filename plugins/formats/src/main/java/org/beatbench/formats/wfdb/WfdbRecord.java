package org.beatbench.formats.wfdb;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.formats.annotations.AnnotationsBeside;
import org.beatbench.formats.record.AnnotatedRecord;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;
import org.beatbench.signal.files.Siblings;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.MultiRate;
import org.beatbench.signal.record.StartTime;

/** A header with the signal and annotation files beside it. */
final class WfdbRecord extends AnnotatedRecord {
    private static final int CHECKED_TOGETHER = 1 << 18;

    private final Header header;
    private final List<Lead> leads;
    private final Map<String, SignalFile> files = new LinkedHashMap<>();
    private final Map<String, String> problems = new HashMap<>();
    private final int[] places;
    private final int frameSize;
    private final long frames;

    WfdbRecord(Path path, Header header) {
        super(path);
        this.header = header;
        leads = header.signals().stream().map(Header.SignalLine::lead).toList();
        frameSize = header.signals().stream()
                .mapToInt(Header.SignalLine::samplesPerFrame)
                .max()
                .orElse(1);
        places = new int[leads.size()];
        Map<String, List<Header.SignalLine>> byFile = new LinkedHashMap<>();
        for (int lead = 0; lead < places.length; lead++) {
            Header.SignalLine line = header.signals().get(lead);
            if (line.format() != 0 && !line.file().equals(Header.NOTHING)) {
                List<Header.SignalLine> group = byFile.computeIfAbsent(line.file(), name -> new ArrayList<>());
                places[lead] = group.size();
                group.add(line);
            }
        }
        byFile.forEach(this::openSignalFile);
        KeptWarnings.in(path, header).forEach(this::warn);
        long found = files.values().stream().mapToLong(SignalFile::frames).max().orElse(header.frames());
        frames = header.frames() == 0 ? found : Math.min(found, header.frames());
    }

    private void openSignalFile(String name, List<Header.SignalLine> lines) {
        try {
            SignalFile file = SignalFile.open(path(), header, lines);
            files.put(name, file);
            if (file.frames() < header.frames()) {
                warn(file.path() + ": the signal file is cut short: expected " + header.frames() + " frames, found "
                        + file.frames());
            }
        } catch (BadInputException e) {
            problems.put(name, BadInputException.messageOf(e));
            warn(BadInputException.messageOf(e));
        }
    }

    /**
     * Finds the annotation files. If the header alone was renamed, the annotation files still have the name that it
     * gives.
     */
    @Override
    protected AnnotationsBeside beside() {
        boolean renamed = !header.name().equalsIgnoreCase(name())
                && header.name().matches("[\\w-]+")
                && Siblings.find(path(), header.name() + ".hea").isEmpty();
        return new AnnotationsBeside(
                path(),
                renamed ? List.of(name(), header.name()) : List.of(name()),
                files.values().stream()
                        .map(file -> String.valueOf(file.path().getFileName()))
                        .collect(Collectors.toSet()));
    }

    /** Whether the header has checksums. Writers that compute none give 0 for every signal. */
    private boolean hasChecksums() {
        return header.signals().stream().anyMatch(line -> line.checksum().orElse(0) != 0);
    }

    @Override
    protected Optional<String> checksums() {
        if (!hasChecksums()) {
            return Optional.empty();
        }
        return Optional.of(header.signals().stream()
                .map(line -> line.first() + " " + (short) line.checksum().orElse(0))
                .collect(Collectors.joining(" ", header.frames() + " ", "")));
    }

    @Override
    protected Stream<Path> parts() {
        return files.values().stream().map(SignalFile::path);
    }

    @Override
    protected boolean isCutShort() {
        return files.values().stream().anyMatch(file -> file.frames() < header.frames());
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
        return leads;
    }

    @Override
    public int samplesPerFrame(int lead) {
        return header.signals().get(lead).samplesPerFrame();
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
    public Optional<String> unreadable(int lead) {
        return Optional.ofNullable(problems.get(header.signals().get(lead).file()));
    }

    @Override
    public int[] digital(int lead, long from, long to) {
        return digital(lead, frameSize, from, to);
    }

    /** Reads a lead as a segment of a record that has {@code size} samples a frame. */
    int[] digital(int lead, int size, long from, long to) {
        unreadable(lead).ifPresent(why -> {
            throw new BadInputException(why);
        });
        Header.SignalLine line = header.signals().get(lead);
        SignalFile file = line.format() == 0 ? null : files.get(line.file());
        int own = line.samplesPerFrame();
        long end = file == null ? 0 : Math.min(frames, file.frames() - line.skew()) * own;
        return MultiRate.stretched(
                (first, last) -> {
                    int[] values = requireNonNull(file)
                            .read(places[lead], first / own + line.skew(), (last + own - 1) / own + line.skew());
                    return own == 1
                            ? values
                            : Arrays.copyOfRange(values, (int) (first % own), (int) (first % own + last - first));
                },
                own,
                size,
                end,
                from,
                to);
    }

    @Override
    protected List<String> mismatches(Progress progress) {
        // A checksum covers the header's whole length, so it says nothing without one or about a cut file.
        int[] checked = IntStream.range(0, leads.size())
                .filter(lead -> header.frames() > 0
                        && hasChecksums()
                        && header.signals().get(lead).checksum().isPresent()
                        && header.signals().get(lead).format() != 0
                        && files.containsKey(header.signals().get(lead).file())
                        && fileOf(lead).frames() >= header.frames())
                .toArray();
        int[] sums = new int[leads.size()];
        int step = Math.max(1, CHECKED_TOGETHER / frameSize / Math.max(1, checked.length));
        for (long from = 0; from < frames && checked.length > 0; from += step) {
            progress.report((double) from / frames);
            for (int lead : checked) {
                SignalFile file = fileOf(lead);
                for (int value : file.read(places[lead], from, Math.min(frames, from + step))) {
                    sums[lead] += value == GAP ? file.missingValue() : value;
                }
            }
        }
        List<String> mismatches = new ArrayList<>();
        for (int lead = 0; lead < sums.length; lead++) {
            Header.SignalLine line = header.signals().get(lead);
            if (Arrays.binarySearch(checked, lead) >= 0) {
                mismatch(lead, "checksum", (short) sums[lead], (short)
                                line.checksum().orElseThrow())
                        .ifPresent(mismatches::add);
            } else if (hasChecksums()
                    && line.first() != 0
                    && line.skew() == 0
                    && line.format() != 0
                    && line.format() != 8
                    && files.containsKey(line.file())) {
                // The first value is all that ties a cut file to its header. Writers that compute no checksums often
                // get it wrong.
                int first = fileOf(lead).read(places[lead], 0, 1)[0];
                mismatch(lead, "the first value", first == GAP ? line.first() : first, line.first())
                        .ifPresent(mismatches::add);
            }
        }
        return List.copyOf(mismatches);
    }

    private Optional<String> mismatch(int lead, String what, int found, int stated) {
        return found == stated
                ? Optional.empty()
                : Optional.of(fileOf(lead).path() + ": lead " + leads.get(lead).name() + " has " + what + " " + found
                        + " where the header says " + stated + "; the file is damaged or belongs to another record");
    }

    private SignalFile fileOf(int lead) {
        return requireNonNull(files.get(header.signals().get(lead).file()));
    }
}
