package org.beatbench.signal.study;

import org.beatbench.signal.record.file.RecordIdentity;

/**
 * What a decision is about: a place in the record with this {@link RecordIdentity#key}.
 *
 * @param end where a span ends; for a beat, the same as {@code sample}
 */
public record Target(String recordKey, Kind kind, long sample, long end) {
    /** What a target is: a beat or other annotation, or one of three kinds of span. */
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
