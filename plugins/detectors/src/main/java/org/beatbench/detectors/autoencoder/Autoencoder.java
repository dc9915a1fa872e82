package org.beatbench.detectors.autoencoder;

import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.beatbench.detectors.CardedClassifier;
import org.beatbench.detectors.Sweep;
import org.beatbench.inference.CardedModel;
import org.beatbench.inference.Inference;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.DeviceChain;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.Probe;
import org.beatbench.signal.explain.Reconstruction;
import org.beatbench.signal.record.Signal;
import org.jspecify.annotations.Nullable;

/**
 * The autoencoders, after Nagarajan and Polachan 2026. A beat's score is the larger reconstruction error of the two
 * segments beside it, so it is flagged if either is.
 */
public abstract class Autoencoder extends CardedClassifier {
    private final AutoencoderProtocol protocol;

    private Autoencoder(AutoencoderProtocol protocol, @Nullable CardedModel model) {
        super("Reconstruction error", model);
        this.protocol = protocol;
    }

    /** Makes an autoencoder for a model that is not one of the paper's. */
    protected Autoencoder(CardedModel model) {
        this(AutoencoderProtocol.NONE, model);
    }

    /** The pieces of a record that the network reconstructs. Cut {@code i} belongs to beat {@code i}. */
    protected interface Cuts {
        /** Tells whether a cut runs to the next beat, so that each beat has one on either side. */
        boolean betweenBeats();

        Optional<float[][]> inputs(int cut);

        /** Pairs a cut with its reconstruction. The times count from the cut's own beat. */
        Reconstruction.Segment segment(int cut, float[] input, float[] output);
    }

    /** The detector {@code ae-dense}. */
    public static final class Dense extends Autoencoder {
        public Dense() {
            this(null);
        }

        private Dense(@Nullable CardedModel model) {
            super(AutoencoderProtocol.DENSE, model);
        }

        @Override
        public String id() {
            return "ae-dense";
        }

        @Override
        public String title() {
            return "Dense autoencoder";
        }

        @Override
        public CardedClassifier with(CardedModel model) {
            return new Dense(model);
        }
    }

    /** The detector {@code ae-conv}. */
    public static final class Conv extends Autoencoder {
        public Conv() {
            this(null);
        }

        private Conv(@Nullable CardedModel model) {
            super(AutoencoderProtocol.CONV, model);
        }

        @Override
        public String id() {
            return "ae-conv";
        }

        @Override
        public String title() {
            return "Conv autoencoder";
        }

        @Override
        public CardedClassifier with(CardedModel model) {
            return new Conv(model);
        }
    }

    /** Returns the MIT-BIH records that the paper trains and tests on. */
    public static List<String> paperRecords() {
        return AutoencoderProtocol.RECORDS;
    }

    @Override
    public Optional<BeatClass> expected(AnnotationType type) {
        return Optional.of(type.symbol().equals("N") ? BeatClass.N : BeatClass.Q);
    }

    @Override
    public List<Figures.Metric> metrics(List<Findings> records) {
        return AutoencoderProtocol.metrics(Findings.confusion(records), protocol.paperOnAll());
    }

    @Override
    public List<Figures> evaluate(List<Findings> records) {
        return protocol.evaluate(records);
    }

    @Override
    public BeatScores score(LeadBeats beats, Supplier<Inference> network, Progress progress) {
        Cuts cuts = cuts(beats);
        RecordThreshold fitted = new RecordThreshold(beats.count());
        float[] before = Signal.gap(0, beats.count());
        float[] after = Signal.gap(0, beats.count());
        Sweep.run(
                network,
                beats.count() - (cuts.betweenBeats() ? 1 : 0),
                cuts::inputs,
                (segment, inputs, outputs) -> {
                    after[segment] =
                            cuts.segment(segment, inputs[0], outputs[0]).error();
                    if (cuts.betweenBeats()) {
                        before[segment + 1] = after[segment];
                    }
                    fitted.offer(segment, inputs[0]);
                },
                progress);
        float[] scores = new float[beats.count()];
        for (int beat = 0; beat < scores.length; beat++) {
            scores[beat] = Float.isNaN(before[beat]) || after[beat] > before[beat] ? after[beat] : before[beat];
        }
        BeatClass[] flaggedAs = new BeatClass[beats.count()];
        Arrays.fill(flaggedAs, BeatClass.Q);
        Map<String, float[]> details = new LinkedHashMap<>();
        details.put("error_before", before);
        details.put("error_after", after);
        return new BeatScores(
                scores, flaggedAs, details, fitted.fit(scores), reader(beats).explainer(network));
    }

    @Override
    public Optional<Rule> rule() {
        return Optional.of(Rule.ofError(Rule.Kind.ABSOLUTE_ERROR));
    }

    @Override
    public Optional<DeviceChain> chain() {
        Segments.Steps steps = carded().preprocessing(Segments.Steps.class);
        DeviceChain chain = DeviceChain.of(
                DeviceChain.Kind.SEGMENTS,
                steps.rateHz(),
                steps.segmentSamples(),
                steps.highPassHz(),
                steps.lowPassHz());
        return steps.filterOrder() == 2 ? Optional.of(chain) : Optional.empty();
    }

    protected Cuts cuts(LeadBeats beats) {
        Segments.Steps steps = carded().preprocessing(Segments.Steps.class);
        carded().requireSizes(List.of(steps.segmentSamples()), List.of(steps.segmentSamples()));
        Segments segments = new Segments(steps, beats.lead(), beats.samples());
        return new Cuts() {
            @Override
            public boolean betweenBeats() {
                return true;
            }

            @Override
            public Optional<float[][]> inputs(int cut) {
                return segments.input(cut).map(input -> new float[][] {input});
            }

            @Override
            public Reconstruction.Segment segment(int cut, float[] input, float[] output) {
                return new Reconstruction.Segment(
                        0, segments.durationMs(cut), input, output, Segments.error(input, output));
            }
        };
    }

    @Override
    protected Reader reader(LeadBeats beats) {
        Cuts cuts = cuts(beats);
        int reach = cuts.betweenBeats() ? 1 : 0;
        return (beat, network) -> {
            List<Reconstruction.Segment> sides = new ArrayList<>();
            IntStream.rangeClosed(Math.max(0, beat - reach), Math.min(beat, beats.count() - 1 - reach))
                    .forEach(cut -> cuts.inputs(cut)
                            .map(inputs -> cuts.segment(cut, inputs[0], network.run(inputs)[0]))
                            .map(side -> cut == beat
                                    ? side
                                    : new Reconstruction.Segment(
                                            -side.toMs(), 0, side.input(), side.output(), side.error()))
                            .ifPresent(sides::add));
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
