package org.beatbench.detectors.qrs;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.beatbench.signal.Parts;
import org.beatbench.signal.Progress;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.detect.Parameter;
import org.beatbench.signal.explain.SearchStages;
import org.beatbench.signal.filter.PacingSpikes;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.Signal;

/**
 * {@code qrs}, our own beat finder. It works at about 125 Hz on five minutes at a time. A first pass takes the peaks of
 * an envelope by height and noise; a second weighs each against the height, shape and rhythm of the first pass's beats.
 * {@link PWaves} and {@link FaintWaves} then judge the lowest peaks by their shape.
 */
public final class Qrs extends JudgedFinder {
    private static final double WORKING_RATE_HZ = 125;
    private static final double STRETCH_SECONDS = 300;
    private static final double MARGIN_SECONDS = 12;
    private static final int STRETCHES_A_PART = 12;

    public Qrs() {
        super(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }

    @Override
    public String id() {
        return "qrs";
    }

    @Override
    public String title() {
        return "Beat finder qrs";
    }

    @Override
    public List<Parameter> parameters() {
        return QrsSettings.PARAMETERS;
    }

    /**
     * The peaks of one stretch and its margins. {@code start} is its first sample; the stretch itself is {@code from}
     * to {@code to} in it.
     */
    private record Stretch(long start, int from, int to, Waves waves, List<Peak> peaks) {
        boolean holds(Peak peak) {
            return peak.at >= from && peak.at < to;
        }
    }

    private static int step(Signal lead) {
        return (int) Math.max(1, Math.round(lead.rateHz() / WORKING_RATE_HZ));
    }

    private static Signal slow(Signal lead) {
        return Signals.averaged(PacingSpikes.removedFrom(lead), step(lead));
    }

    /** Searches stretch by stretch. The last takes what is left, which is up to one and a half of them. */
    private static void search(Signal lead, QrsSettings settings, Progress progress, Consumer<Stretch> sink) {
        long length = lead.length() / step(lead);
        long size = (long) (STRETCH_SECONDS * (lead.rateHz() / step(lead)));
        int count = length == 0 ? 0 : (int) Math.max(1, Math.floorDiv(length - size * 3 / 2, size) + 2);
        Parts.run(
                count,
                STRETCHES_A_PART,
                progress,
                (first, end, told, out) -> {
                    Signal slow = slow(lead);
                    for (int index = first; index < end; index++) {
                        told.report((double) index / count);
                        out.accept(
                                search(slow, settings, index * size, index + 1 == count ? length : (index + 1) * size));
                    }
                },
                sink);
    }

    private static Stretch search(Signal slow, QrsSettings settings, long from, long to) {
        int margin = (int) (MARGIN_SECONDS * slow.rateHz());
        BeatPath path = new BeatPath(settings);
        long start = Math.max(0, from - margin);
        float[] samples = slow.read(start, Math.min(slow.length(), to + margin));
        Waves waves = Waves.of(samples, slow.rateHz(), settings);
        List<Peak> peaks = Surroundings.peaks(waves, settings);
        path.choose(peaks);
        new TallTWaves(samples, waves).mark(peaks);
        WaveShapes shapes = new WaveShapes(samples, waves);
        new PWaves(shapes).mark(peaks);
        Surroundings.compareWithBeats(peaks, waves);
        path.choose(peaks);
        new PWaves(shapes).mark(peaks);
        new FaintWaves(shapes).addBeats(peaks);
        return new Stretch(start, (int) (from - start), (int) (to - start), waves, peaks);
    }

    @Override
    public long[] find(Signal lead, Map<String, Double> values, Progress progress) {
        int step = step(lead);
        RisingSamples beats = new RisingSamples(lead);
        Marks marks = new Marks();
        search(lead, QrsSettings.of(values), progress, stretch -> {
            List<Peak> accepted = stretch.peaks.stream()
                    .filter(peak -> peak.accepted && stretch.holds(peak))
                    .toList();
            for (double place : marks.of(accepted, stretch.waves)) {
                beats.add(Math.round((stretch.start + place) * step + (step - 1) / 2.0));
            }
        });
        return beats.toArray();
    }

    @Override
    public SearchStages stages(Signal lead, Map<String, Double> values, Progress progress) {
        QrsSettings settings = QrsSettings.of(values);
        Signal slow = slow(lead);
        QrsRulings words = new QrsRulings(new BeatPath(settings));
        List<SearchStages.Ruling> rulings = new ArrayList<>();
        search(lead, settings, progress, stretch -> {
            List<Peak> accepted =
                    stretch.peaks.stream().filter(peak -> peak.accepted).toList();
            stretch.peaks.stream()
                    .filter(peak -> stretch.holds(peak) && peak.role != Peak.Role.NEGLIGIBLE)
                    .forEach(peak -> {
                        int earlier = Sorted.firstFrom(accepted, beat -> beat.at, peak.at);
                        int next = peak.accepted ? earlier + 1 : earlier;
                        rulings.add(words.of(
                                peak,
                                earlier > 0 ? accepted.get(earlier - 1) : null,
                                next < accepted.size() ? accepted.get(next) : null,
                                (stretch.start + peak.at) / slow.rateHz()));
                    });
        });
        BiFunction<String, Function<Waves, float[]>, SearchStages.Stage> stage =
                (title, part) -> new SearchStages.Stage(
                        title,
                        Series.derived(
                                slow,
                                MARGIN_SECONDS,
                                samples -> part.apply(Waves.of(samples, slow.rateHz(), settings))));
        return new SearchStages(
                List.of(
                        stage.apply("Filtered (mV)", Waves::band),
                        stage.apply("Derivative (mV/s)", Waves::slope),
                        stage.apply("Integrated (mV/s)", Waves::envelope)),
                rulings,
                settings.refractoryMs() / 1000);
    }
}
