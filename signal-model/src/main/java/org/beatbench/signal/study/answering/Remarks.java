package org.beatbench.signal.study.answering;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Decision;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.audit.Audited;

/** The changes that tag a beat or write its note. They leave every answer alone. */
public record Remarks(Audited audited, long sample) {
    public List<Change> addTag(String tag) {
        return List.of(new Change(home(), record(), old -> old.withTag(tag)));
    }

    public List<Change> removeTag(String tag) {
        return own().stream()
                .map(entry -> new Change(entry.target(), record(), old -> old.withoutTag(tag)))
                .toList();
    }

    public List<Change> setNote(String note) {
        return Stream.concat(
                        own().stream().map(entry -> new Change(entry.target(), record(), old -> old.withNote(""))),
                        Stream.of(new Change(home(), record(), old -> old.withNote(note))))
                .toList();
    }

    /** Returns the reader's current tags and note on this beat. */
    public Decision standing() {
        return audited.placeAt(sample)
                .map(place -> place.remarksOf(audited.review().reader()))
                .orElse(Decision.NONE);
    }

    private List<Entry> own() {
        return audited.placeAt(sample)
                .map(place -> place.entriesOf(audited.review().reader()))
                .orElse(List.of());
    }

    /**
     * Returns the target for a tag or note: that of the reader's answer if there is one, so that a CSV file has them in
     * one row.
     */
    private Target home() {
        return new Answering(audited, Instant.EPOCH, Origin.Given.SINGLY).targetAt(sample);
    }

    private RecordIdentity record() {
        return audited.review().train().record();
    }
}
