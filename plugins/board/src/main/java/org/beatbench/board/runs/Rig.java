package org.beatbench.board.runs;

import java.util.Objects;

/**
 * The desktop, the line and the board of a run. A text is empty where there was no board, or the board gave none.
 *
 * @param desktop the release of Beatbench, and the system that it ran on
 * @param identity is equal for the same board with the same firmware
 * @param build names the firmware's build
 */
public record Rig(String desktop, String port, int baud, String identity, String serial, String build, String memory) {
    /** Stands for the rig of a run that an earlier release saved. */
    public static final Rig UNKNOWN = new Rig("", "", 0, "", "", "", "");

    public static Rig withoutBoard() {
        return new Rig(thisDesktop(), "", 0, "", "", "", "");
    }

    public static String thisDesktop() {
        return "Beatbench " + Objects.toString(Rig.class.getPackage().getImplementationVersion(), "(unpackaged)")
                + " on " + System.getProperty("os.name") + ", " + System.getProperty("os.arch");
    }
}
