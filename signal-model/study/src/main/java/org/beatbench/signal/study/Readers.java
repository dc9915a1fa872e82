package org.beatbench.signal.study;

/**
 * The names under which answers are given and read. Someone who settles conflicts does so under a second name, which
 * ends in "(final)", so that their own answers stay as they are. A reader with such a name reads the consensus.
 */
public final class Readers {
    /** Reads the consensus, and is nobody's name. */
    public static final String CONSENSUS = "(final)";

    /** The name under which the consensus calls an open conflict ambiguous. */
    public static final String CONFLICT = "Open conflict";

    private Readers() {}

    public static boolean isFinal(String name) {
        return name.endsWith(CONSENSUS);
    }

    /** Returns the name for a person's final answers, or for their own. */
    public static String name(String person, boolean isFinal) {
        return person(person) + (isFinal ? " " + CONSENSUS : "");
    }

    public static String person(String name) {
        return isFinal(name)
                ? name.substring(0, name.length() - CONSENSUS.length()).strip()
                : name;
    }

    /** Whether a reader takes what was said under a name for their own. The consensus takes any final answer so. */
    public static boolean isOwn(String name, String reader) {
        return name.equals(reader) || (isFinal(name) && isFinal(reader));
    }

    /** Says whose view a reader has, for a file. */
    public static String view(String reader) {
        return isFinal(reader) ? "consensus" : reader;
    }
}
