package org.beatbench.signal.study;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.beatbench.signal.events.FrozenHints;
import org.beatbench.signal.events.RhythmEvent;
import org.beatbench.signal.record.file.RecordIdentity;

/** An edit that is applied to the decision as the study has it when it is written, so two windows never clash. */
public record Change(Target target, RecordIdentity record, UnaryOperator<Decision> edit) {
    public static Change classifying(RecordIdentity record, FrozenHints hints) {
        return new Change(new Target(record.key(), Target.Kind.HINTS, 0, 0), record, old -> old.withNote(hints.text()));
    }

    /** Gives a record its part of a sample or, if that is empty, ends its sample. */
    public static Change drawing(RecordIdentity record, Optional<Draw> draw) {
        return new Change(
                Target.draw(record.key()),
                record,
                old -> old.withNote(draw.map(Draw::text).orElse(Draw.NONE)));
    }

    public static Change listing(RecordIdentity record, RhythmEvent event) {
        return new Change(
                new Target(record.key(), Target.Kind.EVENT, event.from(), event.to()),
                record,
                old -> old.withNote(event.text()));
    }
}
