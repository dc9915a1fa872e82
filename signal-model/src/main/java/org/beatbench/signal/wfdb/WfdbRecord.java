package org.beatbench.signal.wfdb;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.RecordFiles;

/** A header with the signal and annotation files beside it. */
final class WfdbRecord implements EcgRecord {
    private static final int CHECKSUM_WINDOW = 1 << 18;
    private static final Set<String> NO_ANNOTATORS = Set.of(
            "hea", "dat", "xyz", "xws", "csv", "tsv", "txt", "md", "json", "xml", "html", "pdf", "png", "jpg", "mat",
            "edf", "bdf", "wav", "zip", "gz", "bak", "log", "sqlite");

    private final Path path;
    private final Header header;
    private final List<Lead> leads;
    private final Map<String, SignalFile> files = new HashMap<>();
    private final Map<String, String> problems = new HashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final int[] columns;
    private final long length;

    WfdbRecord(Path path) {
        this.path = path;
        header = HeaderParser.read(path);
        leads = header.signals().stream().map(Header.SignalLine::lead).toList();
        columns = new int[leads.size()];
        Map<String, List<Header.SignalLine>> byFile = new LinkedHashMap<>();
        for (int lead = 0; lead < columns.length; lead++) {
            Header.SignalLine line = header.signals().get(lead);
            List<Header.SignalLine> group = byFile.computeIfAbsent(line.file(), name -> new ArrayList<>());
            columns[lead] = group.size();
            group.add(line);
        }
        byFile.forEach(this::openSignalFile);
        long found = files.values().stream().mapToLong(SignalFile::frames).max().orElse(header.length());
        length = header.length() == 0 ? found : Math.min(found, header.length());
    }

    private void openSignalFile(String name, List<Header.SignalLine> lines) {
        try {
            SignalFile file = SignalFile.open(path, lines);
            files.put(name, file);
            if (file.frames() < header.length()) {
                warnings.add(file.path() + ": the signal file is cut short: expected " + header.length()
                        + " frames, found " + file.frames());
            }
        } catch (BadInputException e) {
            problems.put(name, BadInputException.messageOf(e));
            warnings.add(BadInputException.messageOf(e));
        }
    }

    @Override
    public String name() {
        return RecordFiles.nameOf(path);
    }

    @Override
    public Path path() {
        return path;
    }

    @Override
    public double rateHz() {
        return header.rateHz();
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public List<Lead> leads() {
        return leads;
    }

    @Override
    public List<String> comments() {
        return header.comments();
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public Optional<String> unreadable(int lead) {
        return Optional.ofNullable(problems.get(header.signals().get(lead).file()));
    }

    @Override
    public int[] digital(int lead, long from, long to) {
        SignalFile file = files.get(header.signals().get(lead).file());
        if (file == null) {
            throw new BadInputException(unreadable(lead).orElseThrow());
        }
        int[] values = new int[Math.toIntExact(to - from)];
        long first = Math.max(from, 0);
        long end = Math.min(to, Math.min(length, file.frames()));
        if (first > from || end < to) {
            Arrays.fill(values, GAP);
        }
        if (first < end) {
            file.read(columns[lead], first, end, values, (int) (first - from));
        }
        return values;
    }

    @Override
    public List<String> verify(Progress progress) {
        List<String> mismatches = new ArrayList<>();
        for (int lead = 0; lead < leads.size(); lead++) {
            Header.SignalLine line = header.signals().get(lead);
            SignalFile file = files.get(line.file());
            // A checksum covers the header's whole length, so it says nothing without one or about a cut file.
            if (file == null || line.checksum().isEmpty() || header.length() == 0 || file.frames() < header.length()) {
                continue;
            }
            short expected = (short) line.checksum().getAsInt();
            short found = checksum(lead, file.format(), progress.part(lead, leads.size()));
            if (found != expected) {
                mismatches.add(file.path() + ": lead " + line.lead().name() + " has checksum " + found
                        + " where the header says " + expected + "; the file is damaged or belongs to another record");
            }
        }
        return mismatches;
    }

    private short checksum(int lead, SampleFormat format, Progress progress) {
        int sum = 0;
        for (long from = 0; from < length; from += CHECKSUM_WINDOW) {
            progress.report((double) from / length);
            for (int value : digital(lead, from, Math.min(length, from + CHECKSUM_WINDOW))) {
                sum += value == GAP ? format.missingValue() : value;
            }
        }
        return (short) sum;
    }

    @Override
    public List<String> annotators() {
        String prefix = name() + ".";
        Path folder = requireNonNull(path.toAbsolutePath().getParent());
        String[] names = folder.toFile().list();
        if (names == null) {
            throw new BadInputException(folder, "the record's folder cannot be listed");
        }
        return Arrays.stream(names)
                .filter(file -> file.startsWith(prefix) && !files.containsKey(file) && !problems.containsKey(file))
                .map(file -> file.substring(prefix.length()))
                .filter(ending -> ending.matches("\\w+") && !NO_ANNOTATORS.contains(ending.toLowerCase(Locale.ROOT)))
                .sorted()
                .toList();
    }

    @Override
    public AnnotationSet annotations(String annotator) {
        Path file = Path.of(path.resolveSibling(name()) + "." + annotator);
        if (!Files.exists(file)) {
            List<String> present = annotators();
            throw new BadInputException(
                    file,
                    "no such annotation file; the record has "
                            + (present.isEmpty() ? "none" : String.join(", ", present)));
        }
        return AnnotationFile.read(file, rateHz());
    }
}
