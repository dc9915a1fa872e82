package org.beatbench.detectors.own.feed;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.beatbench.detectors.Values;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Periods;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.Signal;

/** The inputs of a user's model for one record, by the index of their {@link InputSpans span}. */
public final class OwnInputs {
    private static final double LONGEST_SECONDS = 120;
    private static final int LOCAL_INTERVALS = 10;
    /** The channels that are the analysed lead, at the beat or beside it. */
    private static final List<String> OF_THE_LEAD = List.of(OwnSteps.LEAD, "previous", "next", "earlier", "later");

    private static final String SECOND = "second";

    private final OwnSteps steps;
    private final InputShape shape;
    private final LeadBeats beats;
    private final InputSpans spans;
    private final Filtering filtering;
    private final List<Signal> channels;
    private final List<ToDoubleFunction<RrFormula.Around>> formulas;
    private final float[] intervals;
    private final double meanInterval;
    private final Map<Signal, Levels> wholeLevels = new ConcurrentHashMap<>();

    public OwnInputs(OwnSteps steps, InputShape shape, LeadBeats beats) {
        this.steps = steps;
        this.shape = shape;
        this.beats = beats;
        spans = new InputSpans(steps, beats, shape.length(steps));
        filtering = Filtering.of(steps);
        intervals = Values.of(beats.count(), beats::intervalSeconds);
        meanInterval = IntStream.range(1, intervals.length)
                .mapToDouble(i -> intervals[i])
                .average()
                .orElse(1);
        Signal own = steps.cut() == OwnSteps.Cut.INTERVALS ? Signal.of(1, intervals) : filtering.lead(beats.lead());
        channels = steps.channels().stream()
                .map(name -> OF_THE_LEAD.contains(name) ? own : filtering.lead(other(name)))
                .toList();
        formulas = shape.rrValues() == 0
                ? List.of()
                : steps.rr().stream().map(RrFormula::parse).toList();
    }

    private Signal other(String name) {
        return (name.equals(SECOND) ? beats.second() : beats.named().apply(name))
                .orElseThrow(() -> new BadInputException(
                        name.equals(SECOND)
                                ? "the model's card asks for a second lead, which this record lacks"
                                : "the model's card asks for the lead " + BadInputException.quoted(name)
                                        + ", which this record lacks"));
    }

    public InputSpans spans() {
        return spans;
    }

    /** Returns a span's values with one row for each input of the model, or empty where there is a gap. */
    public Optional<float[][]> of(int span) {
        float[][] cuts = new float[channels.size()][];
        for (int channel = 0; channel < cuts.length; channel++) {
            cuts[channel] = span < 0 ? new float[0] : cut(span, channel);
            if (cuts[channel].length == 0 || Values.hasGap(cuts[channel])) {
                return Optional.empty();
            }
        }
        float[] signal = new float[shape.port().size()];
        Levels together = Levels.of(cuts);
        for (int channel = 0; channel < cuts.length; channel++) {
            float[] scaled = levels(span, channel, cuts[channel], together).scale(cuts[channel], steps);
            for (int i = 0; i < scaled.length; i++) {
                signal[place(channel, i)] = scaled[i];
            }
        }
        if (formulas.isEmpty()) {
            return Optional.of(new float[][] {signal});
        }
        float[] rr = rrValues(span);
        return Optional.of(shape.signal() == 0 ? new float[][] {signal, rr} : new float[][] {rr, signal});
    }

    private int place(int channel, int index) {
        return shape.interleaved() ? index * channels.size() + channel : channel * spans.length() + index;
    }

    /** Returns one channel of a tensor that is laid out as the signal's input is. */
    public float[] channel(float[] tensor, int channel) {
        return Values.of(spans.length(), i -> tensor[place(channel, i)]);
    }

    private float[] cut(int span, int channel) {
        Signal signal = channels.get(channel);
        if (steps.cut() == OwnSteps.Cut.INTERVALS) {
            return signal.read(spans.firstBeat(span), spans.endBeat(span));
        }
        long size = spans.size(span);
        if (size < 2 || (steps.cut() == OwnSteps.Cut.R_TO_R && size > LONGEST_SECONDS * steps.rateHz())) {
            return new float[0];
        }
        long from = spans.from(span) + shift(span, steps.channels().get(channel));
        float[] samples = filtering.window(Signals.readHoldingEnds(signal, from, from + size));
        return steps.cut() == OwnSteps.Cut.R_TO_R ? Values.stretched(samples, spans.length()) : samples;
    }

    private long shift(int span, String channel) {
        int beat = spans.firstBeat(span);
        return switch (channel) {
            case "previous" -> -Math.round(beats.intervalSeconds(beat) * steps.rateHz());
            case "next" -> Math.round(beats.intervalSeconds(beat + 1) * steps.rateHz());
            case "earlier" -> -spans.meanInterval(span);
            case "later" -> spans.meanInterval(span);
            default -> 0;
        };
    }

    private Levels levels(int span, int channel, float[] cut, Levels together) {
        Signal signal = channels.get(channel);
        if (steps.scaling().over() == OwnSteps.Over.RECORD) {
            return wholeLevels.computeIfAbsent(signal, Levels::of);
        }
        if (steps.cut() == OwnSteps.Cut.KAGGLE) {
            Periods.Period part = spans.part(span);
            return Levels.of(signal.read(part.from(), part.to()), cut);
        }
        return steps.scaling().over() == OwnSteps.Over.CHANNEL ? Levels.of(cut) : together;
    }

    private float[] rrValues(int span) {
        int last = Math.max(0, spans.endBeat(span) - 1);
        int first = !steps.cut().spansBeats()
                ? Math.max(1, last + 1 - LOCAL_INTERVALS)
                : spans.firstBeat(span) + (steps.cut() == OwnSteps.Cut.RHYTHM ? 1 : 0);
        RrFormula.Around around = new RrFormula.Around(
                beats.intervalSeconds(last),
                beats.intervalSeconds(last + 1),
                IntStream.rangeClosed(Math.min(first, last), last)
                        .mapToDouble(beats::intervalSeconds)
                        .toArray(),
                meanInterval);
        return Values.of(formulas.size(), i -> {
            double value = formulas.get(i).applyAsDouble(around);
            return Double.isFinite(value) ? value : 0;
        });
    }
}
