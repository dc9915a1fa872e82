package org.beatbench.signal.study;

import org.jspecify.annotations.Nullable;

/**
 * Where an answer came from. It does not change what the answer says, but only a single answer outweighs a
 * marked rhythm, and only answers for a group are hints. A text is empty where nothing is known.
 *
 * @param verdict the word that CSV files have for the answer
 * @param referenceLabel what the reference showed: a symbol, a rhythm or {@link #NONE}
 * @param detectorLabel what the detector showed: a class, a rhythm, {@link #ABNORMAL}, {@link #BEAT} or {@link #NONE}
 */
public record Origin(
        Given given, @Nullable Verdict verdict, String referenceLabel, String detectorLabel, Source source) {
    public static final String NONE = "none";
    public static final String BEAT = "beat";
    public static final String ABNORMAL = "abnormal";
    public static final String YES = "yes";
    public static final String NO = "no";
    public static final Origin BY_HAND = new Origin(Given.SINGLY, null, "", "", Source.UNKNOWN);

    /** How the reviewer gave the answer: singly, for a whole group, or by accepting a suggestion. */
    public enum Given {
        SINGLY,
        GROUP,
        SUGGESTION
    }

    /** The analysis that the reviewer saw while answering. */
    public record Source(String detector, String model, String threshold, String lead, String finder) {
        public static final Source UNKNOWN = named("");

        public static Source named(String detector) {
            return new Source(detector, "", "", "", "");
        }
    }

    public Origin withLabels(String reference, String detector) {
        return new Origin(given, verdict, reference, detector, source);
    }
}
