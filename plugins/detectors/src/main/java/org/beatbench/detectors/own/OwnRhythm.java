package org.beatbench.detectors.own;

import java.io.Reader;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.beatbench.detectors.Sweep;
import org.beatbench.detectors.Values;
import org.beatbench.detectors.af.AfClassifier;
import org.beatbench.detectors.own.feed.InputSpans;
import org.beatbench.detectors.own.feed.OwnInputs;
import org.beatbench.inference.Inference;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.Probe;
import org.beatbench.signal.record.Signal;

/** A user's detector of atrial fibrillation. Each beat gets the probability of the input that holds it. */
final class OwnRhythm extends AfClassifier implements OwnDetector {
    private final OwnModel own;

    OwnRhythm(OwnModel own) {
        super(own.carded());
        this.own = own;
    }

    @Override
    public OwnModel own() {
        return own;
    }

    @Override
    public Optional<Rule> rule() {
        return Optional.of(
                new Rule(Rule.Kind.SHARE, own.steps().outputs(), own.steps().logits(), true));
    }

    @Override
    public boolean needsSignal() {
        return own.needsSignal();
    }

    @Override
    public List<Figures> evaluate(List<Findings> records) {
        return List.of(overTime(records));
    }

    @Override
    public BeatScores score(LeadBeats beats, Supplier<Inference> network, Progress progress) {
        OwnInputs all = own.inputs(beats);
        InputSpans spans = all.spans();
        float[] probabilities = Signal.gap(0, spans.count());
        Sweep.run(
                network,
                spans.count(),
                all::of,
                (span, inputs, outputs) -> probabilities[span] = own.steps().shares(outputs[0])[1],
                progress);
        return scores(
                Values.of(beats.count(), beat -> spans.of(beat) < 0 ? Float.NaN : probabilities[spans.of(beat)]),
                reader(all),
                network);
    }

    @Override
    protected Reader reader(LeadBeats beats) {
        return reader(own.inputs(beats));
    }

    private Reader reader(OwnInputs all) {
        return (beat, network) -> all.of(all.spans().of(beat))
                .map(inputs -> {
                    float probability = own.steps().shares(network.run(inputs)[0])[1];
                    return new Probe.Reading(probability, AF, List.of(own.shown(all, beat, inputs, probability)));
                })
                .orElse(new Probe.Reading(Float.NaN, BeatClass.N, List.of()));
    }
}
