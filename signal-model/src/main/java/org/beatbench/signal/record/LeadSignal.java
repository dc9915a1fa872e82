package org.beatbench.signal.record;

/** One lead of a record in physical units. */
record LeadSignal(EcgRecord source, int index) implements Signal {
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
        Lead lead = source.leads().get(index);
        double scale = lead.millivoltsPerUnit().orElse(1) / lead.gain();
        double baseline = lead.baseline();
        int[] digital = source.digital(index, from, to);
        float[] samples = new float[digital.length];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = digital[i] == EcgRecord.GAP ? Float.NaN : (float) ((digital[i] - baseline) * scale);
        }
        return samples;
    }
}
