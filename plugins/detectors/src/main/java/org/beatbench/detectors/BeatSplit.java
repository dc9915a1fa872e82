package org.beatbench.detectors;

/**
 * A division of beats into training, validation and test sets that looks random. It goes by a hash of the beat's
 * sample, so that {@code evaluate} finds the test beats again. Every patient is in all three sets.
 */
public record BeatSplit(int trainingPercent, int testPercent) {
    public boolean isTraining(long sample) {
        return percentile(sample) < trainingPercent;
    }

    public boolean isTest(long sample) {
        return percentile(sample) >= 100 - testPercent;
    }

    /**
     * Hashes a sample to a number from 0 to 99. The multiplications and shifts must never change: the shipped models
     * were trained on this division.
     */
    private static int percentile(long sample) {
        long mixed = (sample + 1) * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ (mixed >>> 31)) * 0xBF58476D1CE4E5B9L;
        return (int) ((mixed >>> 33) % 100);
    }
}
