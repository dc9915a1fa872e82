package org.beatbench.signal.study;

import java.util.function.UnaryOperator;
import org.beatbench.signal.findings.Finding;
import org.beatbench.signal.findings.FrozenHints;
import org.beatbench.signal.record.file.RecordIdentity;

/** An edit that is applied to the decision as the study has it when it is written, so two windows never clash. */
public record Change(Target target, RecordIdentity record, UnaryOperator<Decision> edit) {
    public static Change classifying(RecordIdentity record, FrozenHints hints) {
        return new Change(new Target(record.key(), Target.Kind.HINTS, 0, 0), record, old -> old.withNote(hints.text()));
    }

    public static Change listing(RecordIdentity record, Finding event) {
        return new Change(
                new Target(record.key(), Target.Kind.EVENT, event.from(), event.to()),
                record,
                old -> old.withNote(event.text()));
    }
}
