package org.beatbench.signal.detect;

import java.util.Collection;
import java.util.Map;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.file.RecordIdentity;

/** What a model has seen of a record, judged by the record's identity. */
public enum Exposure {
    TRAINED,
    CHOSEN,
    /** Another record of the same person was used to train or to choose the model. */
    SAME_PERSON,
    UNSEEN;

    public static Exposure of(ModelFacts model, EcgRecord record) {
        RecordIdentity identity = RecordIdentity.of(record);
        if (isAmong(identity, model.training().values()) || isNamedAfter(record, model.training())) {
            return TRAINED;
        }
        if (isAmong(identity, model.selectionKeys())) {
            return CHOSEN;
        }
        RecordIdentity relative = PublicRecords.relativeOf(identity).orElse(null);
        if (relative == null) {
            return UNSEEN;
        }
        return isAmong(relative, model.training().values()) || isAmong(relative, model.selectionKeys())
                ? SAME_PERSON
                : UNSEEN;
    }

    /**
     * Returns a record's entry in a model card: the content key of a public record, and the key and the fingerprints of
     * any other.
     */
    public static String listing(EcgRecord record) {
        RecordIdentity identity = RecordIdentity.of(record);
        return PublicRecords.find(identity)
                .map(RecordIdentity::key)
                .orElse((identity.key() + " " + identity.printsText()).strip());
    }

    private static boolean isAmong(RecordIdentity record, Collection<String> listings) {
        return listings.stream().map(Exposure::listed).anyMatch(record::matches);
    }

    private static RecordIdentity listed(String listing) {
        String[] parts = listing.split(" ", 2);
        return parts.length > 1
                ? RecordIdentity.parse(parts[0], "", 0, parts[1])
                : PublicRecords.withKey(listing).orElse(RecordIdentity.keyed(listing, ""));
    }

    /**
     * Whether a record's name shows that it was made from a training record. Excerpts and noisy copies are named after
     * their source, as {@code 118e06} after {@code 118}, and keep its rate. An export of raw converter values, such as
     * Kaggle's, keeps the names of the record and of its leads.
     */
    private static boolean isNamedAfter(EcgRecord record, Map<String, String> training) {
        String source = record.name().split("\\D", 2)[0];
        boolean exported = record.name().matches("\\d{3,}")
                && !record.leads().isEmpty()
                && record.leads().stream()
                        .allMatch(lead -> !lead.calibrated() && lead.name().matches("MLII|V\\d"));
        return (exported || record.name().matches("\\d{3,}\\D.*"))
                && training.entrySet().stream()
                        .filter(known ->
                                known.getKey().equals(source) || known.getKey().endsWith("/" + source))
                        .mapToDouble(known -> listed(known.getValue()).rateHz())
                        .anyMatch(rateHz -> rateHz == 0 || rateHz == record.rateHz());
    }
}
