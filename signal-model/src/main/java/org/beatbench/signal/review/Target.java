package org.beatbench.signal.review;

/** What a decision is about: a place in the record with this {@link org.beatbench.signal.record.ContentKey}. */
public record Target(String recordKey, Kind kind, long sample) {
    /** A beat or other annotation at the sample, or a span that starts there. */
    public enum Kind {
        BEAT,
        RHYTHM,
        NOISE,
        AMBIGUOUS
    }

    public static Target beat(String recordKey, long sample) {
        return new Target(recordKey, Kind.BEAT, sample);
    }
}
