package org.beatbench.signal.record.file;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.Progress;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Subject;
import org.jspecify.annotations.Nullable;

/** What the records of all formats have in common: a file that names them, warnings and an identity. */
public abstract class FileRecord implements EcgRecord {
    private static final int MOST_WARNINGS = 5;

    private static final Pattern OWN_MARKS =
            Pattern.compile("^" + SYNTHETIC_MARK + "|\\b(From|Recording)_[0-9a-f]{16}(_\\d+)?\\b");

    private final Path path;
    private final Map<Integer, Waveform> shapes = new ConcurrentHashMap<>();
    private final Map<Integer, Boolean> flat = new ConcurrentHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    private @Nullable RecordIdentity identity;
    private volatile @Nullable List<String> mismatches;
    private volatile Optional<FileContents> contents = Optional.empty();

    protected FileRecord(Path path) {
        this.path = path;
    }

    /** Adds a warning. Call it only while the record is being opened. */
    protected final void warn(String warning) {
        warnings.add(warning);
    }

    /** Returns the record's identity, which is cached because working it out reads the samples. */
    final synchronized RecordIdentity identity() {
        if (identity == null) {
            identity = Fingerprints.of(this);
        }
        return identity;
    }

    /** Returns what a lead's values look like. The answer is cached for a record of a file. */
    public static Waveform shapeOf(EcgRecord record, int lead) {
        return record instanceof FileRecord file
                ? file.shapes.computeIfAbsent(lead, absent -> Waveform.of(record, lead))
                : Waveform.of(record, lead);
    }

    /** Whether a lead of a file has one value all through, as far as a few windows show. The answer is cached. */
    public static boolean isFlat(EcgRecord record, int lead) {
        return record instanceof FileRecord file
                && record.unreadable(lead).isEmpty()
                && file.flat.computeIfAbsent(lead, absent -> Waveform.isFlat(record, lead));
    }

    /** Returns the comments that may go into a copy of the record: none that could identify the patient. */
    public static List<String> commentsToCopy(EcgRecord record) {
        boolean free = record instanceof FileRecord file && file.hasFreeComments();
        return record.comments().stream()
                .flatMap(String::lines)
                .flatMap(comment ->
                        free ? OWN_MARKS.matcher(comment).results().map(MatchResult::group) : Stream.of(comment))
                .filter(comment -> !Subject.identifies(comment))
                .toList();
    }

    /** Returns the files that hold a record, without the annotation files beside it. */
    public static List<Path> filesOf(EcgRecord record) {
        return Stream.concat(
                        Stream.of(record.path()), record instanceof FileRecord file ? file.parts() : Stream.empty())
                .toList();
    }

    /** Notes the state of the files from which a record has just been opened, and returns the record. */
    public static EcgRecord opened(EcgRecord record) {
        if (record instanceof FileRecord file) {
            file.contents = Optional.of(new FileContents(filesOf(record)));
        }
        return record;
    }

    /**
     * Returns a text that changes with any byte of a record's files, and with how they were read. The first call reads
     * them all. It is empty if they are unknown, or have changed since the record was opened.
     */
    public static Optional<String> contentsOf(EcgRecord record) {
        return record instanceof FileRecord file
                ? file.contents
                        .flatMap(FileContents::sums)
                        .map(sums -> sums
                                + List.of(record.rateHz(), record.length(), record.leads(), record.readableLeads()))
                : Optional.empty();
    }

    /** Returns the other files that hold this record, such as its signal files. */
    protected Stream<Path> parts() {
        return Stream.empty();
    }

    /** Whether the comments are whatever a device wrote, so that a copy gets only Beatbench's own marks from them. */
    protected boolean hasFreeComments() {
        return false;
    }

    /**
     * Returns the header's checksums as text, if it has any. They identify the record while its samples are missing.
     */
    protected Optional<String> checksums() {
        return Optional.empty();
    }

    /** Whether the signal file is shorter than its header says, as during a download. */
    protected boolean isCutShort() {
        return false;
    }

    /** Whether the physical values are the file's own, and the converter values are rounded from them. */
    protected boolean roundsDigital() {
        return false;
    }

    @Override
    public final String name() {
        return FileNames.nameOf(path);
    }

    @Override
    public final Path path() {
        return path;
    }

    @Override
    public final List<String> warnings() {
        if (warnings.size() <= MOST_WARNINGS) {
            return List.copyOf(warnings);
        }
        String rest = path + ": and " + (warnings.size() - MOST_WARNINGS) + " more warnings";
        return Stream.concat(warnings.stream().limit(MOST_WARNINGS), Stream.of(rest))
                .toList();
    }

    @Override
    public List<String> comments() {
        return List.of();
    }

    @Override
    public final List<String> verify(Progress progress) {
        List<String> found = mismatches;
        if (found == null) {
            found = mismatches(progress);
            mismatches = found;
        }
        return found;
    }

    /** Does the work of {@link #verify}, whose answer is cached. */
    protected List<String> mismatches(Progress progress) {
        return List.of();
    }

    @Override
    public Optional<String> unreadable(int lead) {
        return Optional.empty();
    }
}
