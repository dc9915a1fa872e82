package org.beatbench.signal.study;

import org.beatbench.signal.record.file.RecordIdentity;

/**
 * What a decision is about: a place in the record with this {@link RecordIdentity#key}.
 *
 * @param end where a span ends; for a beat, the same as {@code sample}
 * @param finding what is asked of a whole strip; empty for any other kind
 */
public record Target(String recordKey, Kind kind, long sample, long end, String finding) {
    public Target(String recordKey, Kind kind, long sample, long end) {
        this(recordKey, kind, sample, end, "");
    }

    /**
     * What a target is: a beat or other annotation, a whole strip, one of three kinds of span, or something that is
     * kept aside.
     */
    public enum Kind {
        BEAT,
        WHOLE,
        RHYTHM,
        NOISE,
        AMBIGUOUS,
        /** An event that was answered, so that it stays listed. The note describes it. */
        EVENT,
        /** The record's classification. The note holds its frozen hints. */
        HINTS,
        /** The record's part of a sample. The note holds its {@link Draw}. */
        DRAW,
        /** A strip that is kept for the reports. The note holds its leads and its caption. */
        STRIP,
        /** A conclusion, in the note. The sample is 0 for that on the record, and otherwise stands for an audit. */
        CONCLUSION;

        /** Whether an entry on it is a reviewer's own word, and so is resolved. */
        public boolean isDecision() {
            return compareTo(AMBIGUOUS) <= 0;
        }
    }

    public static Target beat(String recordKey, long sample) {
        return new Target(recordKey, Kind.BEAT, sample, sample);
    }

    public static Target whole(String recordKey, String finding) {
        return new Target(recordKey, Kind.WHOLE, 0, 0, finding);
    }

    public static Target draw(String recordKey) {
        return new Target(recordKey, Kind.DRAW, 0, 0);
    }

    public boolean isSpan() {
        return kind != Kind.BEAT && kind != Kind.WHOLE && kind.isDecision();
    }
}
