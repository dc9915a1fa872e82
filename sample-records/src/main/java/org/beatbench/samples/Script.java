package org.beatbench.samples;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Builds the list of a record's beats one after another, as a heart would time them. */
final class Script {
    /** A change of rhythm, by WFDB's name for it. */
    record Change(double seconds, String rhythm) {}

    private final Random random;
    private final double restingCycle;
    private final List<Beat> beats = new ArrayList<>();
    private final List<Change> changes = new ArrayList<>();
    private final List<Beat> doubtful = new ArrayList<>();
    private double last = -0.2;
    private double owed;

    Script(Random random, double beatsPerMinute) {
        this.random = random;
        restingCycle = 60 / beatsPerMinute;
    }

    List<Beat> beats() {
        return beats;
    }

    List<Change> changes() {
        return changes;
    }

    List<Beat> doubtful() {
        return doubtful;
    }

    double seconds() {
        return last;
    }

    void rhythm(String name) {
        changes.add(new Change(last + 0.25, name));
    }

    void sinus(int count) {
        for (int i = 0; i < count; i++) {
            add(1, Beat.Atria.SINUS, 0, "N");
        }
    }

    /** Adds a premature ventricular beat. The sinus node is not reset, so a full compensatory pause follows. */
    void pvc() {
        double early = random.nextDouble(0.58, 0.66);
        add(early, Beat.Atria.SILENT, 1, "V");
        owed = 1 - early;
    }

    void couplet() {
        pvc();
        owed = 0;
        pvc();
    }

    /** Adds a premature atrial beat. The sinus node is reset, so the pause is only a little longer than a cycle. */
    void pac() {
        add(random.nextDouble(0.58, 0.68), Beat.Atria.ECTOPIC, 0, "A");
        owed = 0.15;
    }

    void fusion() {
        add(0.94, Beat.Atria.SINUS, 0.45, "F");
    }

    /**
     * Adds a beat that a reviewer would question: an early or fused beat called normal, or a normal one called a PAC.
     */
    void doubtfulBeat() {
        switch (doubtful.size() % 3) {
            case 0 -> add(0.92, Beat.Atria.SINUS, 0.55, "N");
            case 1 -> add(0.68, Beat.Atria.ECTOPIC, 0, "N");
            default -> add(0.93, Beat.Atria.SINUS, 0, "A");
        }
        doubtful.add(beats.get(beats.size() - 1));
        owed = 0.1;
    }

    /** Adds atrial fibrillation: no P waves, and cycles that are short, skewed and independent of each other. */
    void fibrillateUntil(double seconds) {
        while (last < seconds) {
            last += 0.33 + Math.min(1, 0.24 * StrictMath.exp(0.55 * random.nextGaussian()));
            beats.add(new Beat(last, 0.58, Beat.Atria.SILENT, 0, "N"));
        }
        owed = 0.3;
    }

    private void add(double cycles, Beat.Atria atria, double ventricular, String label) {
        // Breathing, the blood-pressure rhythm and a slow drift each sway the sinus node.
        double cycle = restingCycle
                * (1 + 0.022 * sway(4) + 0.015 * sway(10.3) + 0.05 * sway(170) + 0.006 * random.nextGaussian());
        last += (cycles + owed) * cycle;
        owed = 0;
        beats.add(new Beat(last, cycle, atria, ventricular, label));
    }

    private double sway(double periodSeconds) {
        return StrictMath.sin(2 * Math.PI * last / periodSeconds);
    }
}
