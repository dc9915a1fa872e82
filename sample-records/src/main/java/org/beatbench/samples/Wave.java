package org.beatbench.samples;

/** One deflection: a bell curve with its own width on each side, in seconds from R, along a direction in millivolts. */
record Wave(double at, double rise, double fall, Axis direction) {
    private static final double WIDTHS = 4;

    /** Adds this wave of a beat at {@code beatSeconds} to a lead. */
    void addTo(double[] millivolts, double rateHz, Axis lead, double beatSeconds, double size) {
        double peak = beatSeconds + at;
        double height = size * direction.dot(lead);
        int end = (int) Math.min(millivolts.length, (peak + WIDTHS * fall) * rateHz);
        for (int i = (int) Math.max(0, (peak - WIDTHS * rise) * rateHz); i < end; i++) {
            double offset = i / rateHz - peak;
            double widths = offset / (offset < 0 ? rise : fall);
            millivolts[i] += height * StrictMath.exp(-widths * widths / 2);
        }
    }
}
