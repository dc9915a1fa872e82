package org.beatbench.samples;

/** A direction in the chest, with a length: towards the left arm, the feet and the front. */
record Axis(double left, double down, double front) {
    private static final Axis I = new Axis(1, 0, 0);
    private static final Axis II = new Axis(0.5, 0.866, 0);

    /**
     * Returns the direction along which a lead sees the heart. The limb leads obey Einthoven's and Goldberger's sums.
     */
    static Axis ofLead(String name) {
        return switch (name) {
            case "I" -> I;
            case "II", "MLII", "ECG1" -> II;
            case "III" -> limb(-1, 1);
            case "AVR" -> limb(-0.5, -0.5);
            case "AVL" -> limb(1, -0.5);
            case "AVF" -> limb(-0.5, 1);
            case "V1", "ECG2" -> new Axis(-0.45, 0, 1.1);
            case "V2" -> new Axis(0.15, 0, 1.7);
            case "V3" -> new Axis(0.75, 0.2, 1.4);
            case "V4" -> new Axis(1.3, 0.35, 0.85);
            case "V5" -> new Axis(1.35, 0.3, 0.35);
            case "V6" -> new Axis(1.15, 0.2, -0.05);
            default -> throw new IllegalArgumentException("no such lead: " + name);
        };
    }

    private static Axis limb(double ofI, double ofIi) {
        return new Axis(ofI * I.left + ofIi * II.left, ofIi * II.down, 0);
    }

    double dot(Axis other) {
        return left * other.left + down * other.down + front * other.front;
    }
}
