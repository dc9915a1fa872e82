package org.beatbench.signal.study;

import org.beatbench.signal.record.file.RecordIdentity;

/**
 * What a decision is about: a place in the record with this {@link RecordIdentity#key}.
 *
 * @param end where a span ends; a beat's is its sample
 */
public record Target(String recordKey, Kind kind, long sample, long end) {
    /** A beat or other annotation, or a span as the tool that made it calls it. */
    public enum Kind {
        BEAT,
        RHYTHM,
        NOISE,
        AMBIGUOUS
    }

    public static Target beat(String recordKey, long sample) {
        return new Target(recordKey, Kind.BEAT, sample, sample);
    }

    public boolean isSpan() {
        return kind != Kind.BEAT;
    }
}
