package org.beatbench.detectors.autoencoder;

import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.beatbench.detectors.CardedClassifier;
import org.beatbench.detectors.Sweep;
import org.beatbench.inference.CardedModel;
import org.beatbench.inference.Inference;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Probe;
import org.beatbench.signal.explain.Reconstruction;
import org.beatbench.signal.record.Signal;
import org.jspecify.annotations.Nullable;

/**
 * {@code ae-dense}, after Nagarajan and Polachan 2026. A beat's score is the larger reconstruction error of the two
 * segments beside it, so it is flagged if either is.
 */
public final class DenseAutoencoder extends CardedClassifier {
    public static final String ID = "ae-dense";

    public DenseAutoencoder() {
        this(null);
    }

    private DenseAutoencoder(@Nullable CardedModel model) {
        super("Reconstruction error", model);
    }

    /** The MIT-BIH records that the paper trains and tests on. */
    public static List<String> paperRecords() {
        return AutoencoderProtocol.RECORDS;
    }

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String title() {
        return "Dense autoencoder";
    }

    @Override
    public CardedClassifier with(CardedModel model) {
        return new DenseAutoencoder(model);
    }

    @Override
    public Optional<BeatClass> expected(AnnotationType type) {
        return Optional.of(type.symbol().equals("N") ? BeatClass.N : BeatClass.Q);
    }

    @Override
    public List<Figures.Metric> metrics(List<Findings> records) {
        return AutoencoderProtocol.metrics(Findings.confusion(records), AutoencoderProtocol.PAPER_ON_ALL);
    }

    @Override
    public List<Figures> evaluate(List<Findings> records) {
        return AutoencoderProtocol.evaluate(records);
    }

    @Override
    public BeatScores score(Signal lead, long[] beats, Supplier<Inference> network, Progress progress) {
        Segments segments = segments(lead, beats);
        RecordThreshold fitted = new RecordThreshold(beats.length);
        float[] before = Signal.gap(0, beats.length);
        float[] after = Signal.gap(0, beats.length);
        Sweep.run(
                network,
                segments.count(),
                segment -> segments.input(segment).map(input -> new float[][] {input}),
                (segment, inputs, outputs) -> {
                    after[segment] = Segments.error(inputs[0], outputs[0]);
                    before[segment + 1] = after[segment];
                    fitted.offer(segment, inputs[0]);
                },
                progress);
        float[] scores = new float[beats.length];
        for (int beat = 0; beat < scores.length; beat++) {
            scores[beat] = Float.isNaN(before[beat]) || after[beat] > before[beat] ? after[beat] : before[beat];
        }
        BeatClass[] flaggedAs = new BeatClass[beats.length];
        Arrays.fill(flaggedAs, BeatClass.Q);
        Map<String, float[]> details = new LinkedHashMap<>();
        details.put("error_before", before);
        details.put("error_after", after);
        return new BeatScores(
                scores,
                flaggedAs,
                details,
                fitted.fit(scores),
                reader(lead, beats).explainer(network));
    }

    private Segments segments(Signal lead, long[] beats) {
        Segments.Steps steps = carded().preprocessing(Segments.Steps.class);
        carded().requireSizes(List.of(steps.segmentSamples()), List.of(steps.segmentSamples()));
        return new Segments(steps, lead, beats);
    }

    @Override
    protected Reader reader(Signal lead, long[] beats) {
        Segments segments = segments(lead, beats);
        return (beat, network) -> {
            List<Reconstruction.Segment> sides = new ArrayList<>();
            for (int segment = Math.max(0, beat - 1); segment <= beat && segment < segments.count(); segment++) {
                double durationMs = segments.durationMs(segment);
                double fromMs = segment < beat ? -durationMs : 0;
                segments.input(segment).ifPresent(input -> {
                    float[] output = network.run(input)[0];
                    sides.add(new Reconstruction.Segment(
                            fromMs, fromMs + durationMs, input, output, Segments.error(input, output)));
                });
            }
            return new Probe.Reading(
                    sides.stream()
                            .map(Reconstruction.Segment::error)
                            .max(Float::compare)
                            .orElse(Float.NaN),
                    BeatClass.Q,
                    sides.isEmpty() ? List.of() : List.of(new Reconstruction(sides)));
        };
    }
}
