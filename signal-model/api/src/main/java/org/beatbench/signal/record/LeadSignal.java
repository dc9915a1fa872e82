package org.beatbench.signal.record;

/** One lead of a record in physical units. */
record LeadSignal(EcgRecord source, int index, double scale) implements Signal {
    LeadSignal(EcgRecord source, int index) {
        this(
                source,
                index,
                source.leads().get(index).millivoltsPerUnit().orElse(1)
                        / source.leads().get(index).gain());
    }

    @Override
    public double rateHz() {
        return source.rateHz();
    }

    @Override
    public long length() {
        return source.length();
    }

    @Override
    public float[] read(long from, long to) {
        double baseline = source.leads().get(index).baseline();
        int[] digital = source.digital(index, from, to);
        float[] samples = new float[digital.length];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = digital[i] == EcgRecord.GAP ? Float.NaN : (float) ((digital[i] - baseline) * scale);
        }
        return samples;
    }
}
