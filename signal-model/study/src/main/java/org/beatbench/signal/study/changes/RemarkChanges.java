package org.beatbench.signal.study.changes;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Decision;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.reviewed.Item;

/** The changes that tag an item's beat or write its note. They leave every answer alone. */
public record RemarkChanges(Item item) {
    public List<Change> addTag(String tag) {
        return List.of(new Change(home(), record(), old -> old.withTag(tag)));
    }

    public List<Change> removeTag(String tag) {
        return own().map(entry -> new Change(entry.target(), record(), old -> old.withoutTag(tag)))
                .toList();
    }

    public List<Change> setNote(String note) {
        return Stream.concat(
                        own().map(entry -> new Change(entry.target(), record(), old -> old.withNote(""))),
                        Stream.of(new Change(home(), record(), old -> old.withNote(note))))
                .toList();
    }

    /** Returns the reader's current tags and note on this beat. */
    public Decision standing() {
        return item.place()
                .map(place -> place.remarksOf(item.review().reader()))
                .orElse(Decision.NONE);
    }

    private Stream<Entry> own() {
        return item.place().stream()
                .flatMap(place -> place.entriesOf(item.review().reader()).stream());
    }

    /**
     * Returns the target for a tag or note: that of the reader's answer if there is one, so that they share a CSV row.
     */
    private Target home() {
        return new ItemChanges(item.review(), Instant.EPOCH, Origin.Given.SINGLY).targetAt(item.sample());
    }

    private RecordIdentity record() {
        return item.review().analysed().identity();
    }
}
