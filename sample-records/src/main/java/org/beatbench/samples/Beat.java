package org.beatbench.samples;

import java.util.List;
import java.util.stream.Stream;

/**
 * One synthetic heartbeat.
 *
 * @param cycleSeconds the prevailing cycle length, which sets the QT interval
 * @param ventricular the share of the ventricles that an ectopic focus excites: 0 normal, 1 a PVC, between a fusion
 * @param label the symbol that the annotation file gives it, which for a doubtful beat is not what it is
 */
record Beat(double seconds, double cycleSeconds, Atria atria, double ventricular, String label) {
    /** The atrial activity before the QRS: a sinus P wave, an ectopic one, or none. */
    enum Atria {
        SINUS,
        ECTOPIC,
        SILENT
    }

    private static final Wave SINUS_P = new Wave(-0.165, 0.026, 0.020, new Axis(0.07, 0.11, 0.02));
    private static final Wave ECTOPIC_P = new Wave(-0.130, 0.018, 0.018, new Axis(0.03, -0.10, 0.05));
    private static final List<Wave> QRS = List.of(
            new Wave(-0.026, 0.007, 0.007, new Axis(-0.10, -0.06, 0.20)),
            new Wave(0, 0.011, 0.009, new Axis(0.95, 1.15, -0.25)),
            new Wave(0.022, 0.009, 0.011, new Axis(-0.18, -0.22, -0.62)));
    private static final List<Wave> PVC = List.of(
            new Wave(0, 0.027, 0.024, new Axis(0.5, 1.75, -0.9)),
            new Wave(0.075, 0.026, 0.04, new Axis(-0.15, -0.4, -0.1)),
            new Wave(0.27, 0.085, 0.06, new Axis(-0.2, -0.65, 0.4)));
    private static final double BREATH_HZ = 0.25;

    void addTo(double[] millivolts, double rateHz, Axis lead) {
        double size = 1 + 0.04 * StrictMath.sin(2 * Math.PI * BREATH_HZ * seconds);
        if (atria != Atria.SILENT) {
            (atria == Atria.SINUS ? SINUS_P : ECTOPIC_P).addTo(millivolts, rateHz, lead, seconds, 1);
        }
        // The T wave follows the square root of the cycle, after Bazett.
        Wave t = new Wave(0.30 * Math.sqrt(cycleSeconds), 0.060, 0.040, new Axis(0.20, 0.22, 0.12));
        Stream.concat(QRS.stream(), Stream.of(t))
                .forEach(wave -> wave.addTo(millivolts, rateHz, lead, seconds, size * (1 - ventricular)));
        PVC.forEach(wave -> wave.addTo(millivolts, rateHz, lead, seconds, size * ventricular));
    }
}
