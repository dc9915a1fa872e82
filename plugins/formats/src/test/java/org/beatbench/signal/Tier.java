package org.beatbench.signal;

/**
 * The tags of the tests that only the full run includes, which is {@code mvn verify -Dall} or any run with CI=true. A
 * test belongs in a tier once it takes more than about a second and a half.
 */
public final class Tier {
    /** The test recomputes figures from whole databases or long real records. */
    public static final String DATABASE = "database";

    /** The test trains a network. */
    public static final String TRAINING = "training";

    /** The test builds further firmware, or plays records through an emulated board. */
    public static final String FIRMWARE = "firmware";

    /** The test works the window or its view models at length. Every run makes one pass through each workspace. */
    public static final String WINDOW = "window";

    /** The test waits for real time-outs, brokers or other processes. */
    public static final String WAITING = "waiting";

    private Tier() {}

    /** Returns how many seeded rounds a fuzzing or property test plays. The few are the first of the many. */
    public static int rounds(int few, int many) {
        return Boolean.getBoolean("beatbench.all") ? many : few;
    }
}
