package org.beatbench.app.paper.model;

import javafx.scene.input.ScrollEvent;

/**
 * Turns scrolling into whole steps: one for each notch of a wheel, and one for a stretch of a trackpad's many events.
 */
public final class Notches {
    /** A notch is 40 pixels, or less on a scaled screen. */
    private static final double OF_A_WHEEL = 13;

    private static final double OF_A_GESTURE = 60;

    private double pixels;

    /** Returns 1 for a step up, -1 for one down, and 0 until there is a step. */
    public int of(ScrollEvent event) {
        if (event.isInertia() || event.getDeltaY() == 0) {
            return 0;
        }
        pixels = event.getDeltaY() + (pixels * event.getDeltaY() > 0 ? pixels : 0);
        // Only a gesture has a total.
        int step = Math.abs(pixels) < (event.getTotalDeltaY() == 0 ? OF_A_WHEEL : OF_A_GESTURE)
                ? 0
                : (int) Math.signum(pixels);
        pixels = step == 0 ? pixels : 0;
        return step;
    }
}
