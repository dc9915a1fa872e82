package org.beatbench.signal.detect;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.beatbench.signal.record.file.ContentKey;
import org.beatbench.signal.record.file.RecordIdentity;

/**
 * The public records that shaped the shipped detectors. Model cards name them by their content keys, and this table
 * knows each in any other format too.
 */
public final class PublicRecords {
    private static final Set<String> ONE_PERSON = Set.of("mitdb/201", "mitdb/202");

    /** Each record is named with its database, as in {@code mitdb/100}, and keyed by its {@link ContentKey}. */
    private static final List<RecordIdentity> ALL = read();

    private static final Map<String, RecordIdentity> BY_KEY =
            ALL.stream().collect(Collectors.toMap(RecordIdentity::key, known -> known, (first, same) -> first));

    private PublicRecords() {}

    public static List<RecordIdentity> all() {
        return ALL;
    }

    public static Optional<RecordIdentity> find(RecordIdentity record) {
        return ALL.stream().filter(record::matches).findFirst();
    }

    static Optional<RecordIdentity> withKey(String key) {
        return Optional.ofNullable(BY_KEY.get(key));
    }

    /** Returns another public record of the same person, if one is known. */
    public static Optional<RecordIdentity> relativeOf(RecordIdentity record) {
        RecordIdentity known = find(record).orElse(null);
        if (known == null || !ONE_PERSON.contains(known.name())) {
            return Optional.empty();
        }
        return ALL.stream()
                .filter(other -> ONE_PERSON.contains(other.name()) && !other.equals(known))
                .findFirst();
    }

    private static List<RecordIdentity> read() {
        try (InputStream in = requireNonNull(PublicRecords.class.getResourceAsStream("public-records.tsv"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.split("\t", -1))
                    .map(cells -> RecordIdentity.parse(cells[2], cells[0], Double.parseDouble(cells[1]), cells[3]))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
