package org.beatbench.signal.record.file;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.beatbench.signal.record.EcgRecord;

/**
 * Which record this is, whatever its name, folder or format, and whether or not its signal file is at hand.
 *
 * @param key what a study files new decisions under: the {@link ContentKey} of a record with samples, else a hash of
 *     its prints
 * @param rateHz 0 where it is not known
 * @param prints its fingerprints, each a kind, a colon and a hash; see {@link Fingerprints}
 */
public record RecordIdentity(String key, String name, double rateHz, List<String> prints) {
    static final String SIGNAL = "signal:";
    static final String HEADER = "header:";

    /** The kinds of print that hash annotations, the most telling first. */
    static final List<String> MARKS = List.of("atr:", "qrs:", "marks:");

    /**
     * The kind of print that holds the content key which the record has without its samples. That key depends on the
     * name, so other records may share it.
     */
    static final String FORMER = "former:";

    public static RecordIdentity of(EcgRecord record) {
        return record instanceof FileRecord file ? file.identity() : Fingerprints.of(record);
    }

    /** Returns a new random comment, by which a record that is still being written keeps its identity as it grows. */
    public static String newRecordingMark() {
        return "Recording_" + HexFormat.of().toHexDigits(new SecureRandom().nextLong());
    }

    /** Returns the identity of a record of which only the key is known. */
    public static RecordIdentity keyed(String key, String name) {
        return new RecordIdentity(key, name, 0, List.of());
    }

    /** Reads what {@link #printsText} wrote. */
    public static RecordIdentity parse(String key, String name, double rateHz, String prints) {
        return new RecordIdentity(
                key,
                name,
                rateHz,
                Arrays.stream(prints.split(" "))
                        .filter(print -> !print.isEmpty())
                        .toList());
    }

    /** Returns the prints that tell this record from others, separated by spaces. */
    public String printsText() {
        return prints.stream().filter(print -> !print.startsWith(FORMER)).collect(Collectors.joining(" "));
    }

    /** Returns the hash of the record's samples; empty unless all of them could be read. */
    public Optional<String> signalPrint() {
        return ofKind(SIGNAL).stream().findFirst().map(print -> print.substring(SIGNAL.length()));
    }

    public List<String> signalPrints() {
        return ofKind(SIGNAL);
    }

    /** Whether nothing but a key is known. */
    public boolean isBare() {
        for (String print : prints) {
            if (!print.startsWith(FORMER)) {
                return false;
            }
        }
        return true;
    }

    public RecordIdentity withKey(String other) {
        return new RecordIdentity(other, name, rateHz, prints);
    }

    /**
     * Whether both are the same record. Samples decide where both sides have them, since noisy copies share their
     * annotations. Otherwise the header's checksums and the annotations must both agree, as far as both sides have
     * them.
     */
    public boolean matches(RecordIdentity other) {
        if (key.equals(other.key)) {
            return true;
        }
        if (isBare() || other.isBare()) {
            return prints.contains(FORMER + other.key) || other.prints.contains(FORMER + key);
        }
        if (Collections.disjoint(prints, other.prints)) {
            return false;
        }
        List<String> deciding = new ArrayList<>();
        if (bothHave(SIGNAL, other)) {
            deciding.add(SIGNAL);
        } else {
            if (bothHave(HEADER, other)) {
                deciding.add(HEADER);
            }
            MARKS.stream().filter(kind -> bothHave(kind, other)).findFirst().ifPresent(deciding::add);
        }
        return !deciding.isEmpty()
                && deciding.stream().allMatch(kind -> ofKind(kind).stream().anyMatch(other.prints::contains));
    }

    private boolean bothHave(String kind, RecordIdentity other) {
        return !ofKind(kind).isEmpty() && !other.ofKind(kind).isEmpty();
    }

    private List<String> ofKind(String kind) {
        return prints.stream().filter(print -> print.startsWith(kind)).toList();
    }
}
