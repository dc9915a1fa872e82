package org.beatbench.training.holter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.detectors.Values;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.record.Signal;

/**
 * Makes a synthetic record from a real one's heart cycles, in an order in which ectopic beats are far commoner and may
 * be most of all. A cycle reaches from the end of one QRS to the end of the next, so it brings its own interval and P
 * wave, and follows only a beat of the class that it followed in the record.
 */
public final class Splicer {
    private static final int N = BeatClass.N.ordinal();
    private static final int S = BeatClass.S.ordinal();
    private static final int V = BeatClass.V.ordinal();
    private static final int CLASSES = 3;
    private static final int BEATS = 1200;
    private static final int FEWEST_ECTOPIC = 5;
    private static final double SHORTEST_SECONDS = 0.32;
    private static final double CUT_SECONDS = 0.12;

    /** A cycle is lengthened this long before its QRS, between the T wave and the P wave. */
    private static final double REST_SECONDS = 0.3;

    /**
     * Of the cycles that fit, one of this many on each side of the present place is taken, so that rate and posture
     * agree.
     */
    private static final int CHOICE = 4;

    /** The rhythms that it can make. */
    public enum Pattern {
        ATRIAL_ECTOPY,
        /** A sick sinus node is slow, and an atrial focus fills in for it. */
        SLOW_SINUS,
        /** Long runs of atrial beats at a steady rate. */
        ATRIAL_TACHYCARDIA,
        VENTRICULAR_ECTOPY,
        /**
         * Runs of ventricular beats at a steady rate, so that a steady run is not taken for atrial whatever its shape.
         */
        VENTRICULAR_TACHYCARDIA,
        /** Atrial beats that come only a little early, often as every second beat. */
        LATE_ATRIAL_ECTOPY,
        /** Sinus beats whose rate swings with the breath. This and the next two have few ectopic beats. */
        SINUS_ARRHYTHMIA,
        SINUS_TACHYCARDIA,
        /** Sinus beats that slow down at once, as when every second one is blocked. */
        SINUS_SLOWING;

        boolean isSinus() {
            return compareTo(SINUS_ARRHYTHMIA) >= 0;
        }
    }

    /** Beats with their classes, as indices into {@link BeatClass}. */
    public record Spliced(LeadBeats beats, int[] classes) {}

    private final long[] samples;
    private final int[] classes;
    private final double rateHz;
    private final List<float[]> leads;
    private final SplittableRandom chance;

    /** The indices of the beats, by the class of the previous beat and then by their own class: N, S or V. */
    private final int[][][] cycles = new int[CLASSES][CLASSES][];

    public Splicer(LeadBeats beats, int[] classes, SplittableRandom chance) {
        samples = beats.samples();
        this.classes = classes;
        this.chance = chance;
        rateHz = beats.lead().rateHz();
        leads = beats.leads().stream().map(lead -> lead.read(0, lead.length())).toList();
        for (int pair = 0; pair < CLASSES * CLASSES; pair++) {
            int before = pair / CLASSES;
            int own = pair % CLASSES;
            cycles[before][own] = IntStream.range(1, samples.length - 1)
                    .filter(beat -> classes[beat - 1] == before
                            && classes[beat] == own
                            && beats.intervalSeconds(beat) < 3
                            && !beats.followsBreak(beat))
                    .toArray();
        }
    }

    /** Splices a record with this rhythm, or returns empty if the source has too few of the beats that it needs. */
    public Optional<Spliced> with(Pattern pattern) {
        int kind = (pattern.isSinus() && chance.nextBoolean())
                        || pattern == Pattern.VENTRICULAR_ECTOPY
                        || pattern == Pattern.VENTRICULAR_TACHYCARDIA
                ? V
                : S;
        boolean racing = pattern == Pattern.ATRIAL_TACHYCARDIA || pattern == Pattern.VENTRICULAR_TACHYCARDIA;
        boolean lacksEctopy = cycles[N][kind].length < FEWEST_ECTOPIC || cycles[kind][N].length == 0;
        if (cycles[N][N].length == 0 || (lacksEctopy && !pattern.isSinus())) {
            return Optional.empty();
        }
        double slowing = pattern == Pattern.SLOW_SINUS ? chance.nextDouble(1.7, 2.9) : 1;
        double starts = switch (pattern) {
            case SLOW_SINUS -> chance.nextDouble(0.6, 1);
            case ATRIAL_TACHYCARDIA, VENTRICULAR_TACHYCARDIA -> chance.nextDouble(0.005, 0.04);
            case SINUS_ARRHYTHMIA, SINUS_TACHYCARDIA, SINUS_SLOWING -> kind == V ? chance.nextDouble(0.12) : 0.02;
            case LATE_ATRIAL_ECTOPY -> Math.min(1, chance.nextDouble(0.4, 1.6));
            default -> chance.nextDouble(0.1, 1);
        };
        double goesOn = switch (pattern) {
            case SLOW_SINUS -> chance.nextDouble(0.4, 0.85);
            case ATRIAL_TACHYCARDIA -> 1 - Math.exp(chance.nextDouble(-6, -2.5));
            case VENTRICULAR_TACHYCARDIA -> 1 - Math.exp(chance.nextDouble(-3.5, -1.2));
            case LATE_ATRIAL_ECTOPY, SINUS_ARRHYTHMIA, SINUS_TACHYCARDIA, SINUS_SLOWING -> 0;
            default -> chance.nextDouble(0.6);
        };
        float usual = Values.quantile(Values.of(cycles[N][N].length, i -> interval(cycles[N][N][i])), 0.5);
        double pace = chance.nextDouble(0.5, 0.72) * usual;
        double focus = racing ? Math.max(0.33 * rateHz, Math.min(0.58 * rateHz, pace)) : pace * Math.pow(slowing, 0.35);
        List<List<float[]>> pieces =
                leads.stream().<List<float[]>>map(lead -> new ArrayList<>()).toList();
        long[] places = new long[BEATS];
        int[] labels = new int[BEATS];
        int start = chance.nextInt(samples.length);
        long length = 0;
        int last = N;
        int cycle = 0;
        double coupling = chance.nextDouble(0.76, 0.88);
        SinusSwings sinus = new SinusSwings(BEATS, chance);
        double[] swings = switch (pattern) {
            case SINUS_ARRHYTHMIA -> sinus.breathing();
            case SINUS_TACHYCARDIA -> sinus.surges();
            case SINUS_SLOWING -> sinus.slowings();
            case SLOW_SINUS ->
                chance.doubles(BEATS, 0.85 * slowing, 1.15 * slowing).toArray();
            default -> DoubleStream.generate(() -> 1).limit(BEATS).toArray();
        };
        for (int beat = 0; beat < BEATS; beat++) {
            int wanted = chance.nextDouble() < (last == N ? starts : goesOn)
                    ? kind
                    : chance.nextDouble() < 0.01 ? S + V - kind : N;
            // Sinus beats follow each other as they did, so that their rhythm stays a natural one.
            boolean goesStraightOn = last == N
                    && wanted == N
                    && cycle + 2 < samples.length
                    && Arrays.binarySearch(cycles[N][N], cycle + 1) >= 0;
            cycle = goesStraightOn ? cycle + 1 : pick(last, wanted, (start + beat / 4) % samples.length);
            last = classes[cycle];
            double lasts = interval(cycle) * swings[beat];
            if (last == kind && (pattern == Pattern.SLOW_SINUS || racing)) {
                lasts = focus * chance.nextDouble(0.975, 1.025);
            } else if (last == kind && pattern == Pattern.LATE_ATRIAL_ECTOPY) {
                lasts = usual * coupling * chance.nextDouble(0.975, 1.025);
            } else if (last != N) {
                lasts = interval(cycle) * Math.min(1, swings[beat]);
            }
            int rest = (int) Math.max(lasts, Math.min(interval(cycle), SHORTEST_SECONDS * rateHz)) - interval(cycle);
            for (int lead = 0; lead < leads.size(); lead++) {
                pieces.get(lead).add(cut(leads.get(lead), cycle, rest));
            }
            length += pieces.get(0).get(beat).length;
            places[beat] = length - reach(CUT_SECONDS);
            labels[beat] = last;
        }
        List<Signal> joined = pieces.stream().map(this::joined).toList();
        return Optional.of(
                new Spliced(new LeadBeats(joined.get(0), joined.stream().skip(1).findFirst(), places), labels));
    }

    private int interval(int beat) {
        return (int) (samples[beat] - samples[beat - 1]);
    }

    private int reach(double seconds) {
        return (int) (seconds * rateHz);
    }

    /**
     * Picks a cycle of the wanted class near a beat. Few records have runs, so a cycle that followed an N beat may
     * stand in for one within a run.
     */
    private int pick(int last, int wanted, int near) {
        int[] fitting = Stream.of(
                        cycles[last][wanted].length >= FEWEST_ECTOPIC || last != wanted || wanted == N
                                ? cycles[last][wanted]
                                : cycles[N][wanted],
                        cycles[last][N],
                        cycles[N][N])
                .filter(some -> some.length > 0)
                .findFirst()
                .orElseThrow();
        int place = Sorted.firstWhere(fitting.length, i -> fitting[i] >= near);
        return fitting[chance.nextInt(Math.max(0, place - CHOICE), Math.min(fitting.length, place + CHOICE))];
    }

    /** Returns a beat's cycle with {@code rest} flat samples put in or, if that is negative, with as many taken out. */
    private float[] cut(float[] lead, int beat, int rest) {
        int from = (int) samples[beat - 1] + reach(CUT_SECONDS);
        int length = interval(beat);
        int restAt = Math.max(0, length + Math.min(0, rest) - reach(CUT_SECONDS + REST_SECONDS));
        float step = rest < 0 ? lead[from + restAt] - lead[from + restAt - rest] : 0;
        return Values.of(
                length + rest, i -> i < restAt ? lead[from + i] : lead[from + Math.max(restAt, i - rest)] + step);
    }

    /**
     * Joins the pieces into one signal. Each piece goes on from where the last one ended, and the drift that this
     * causes fades.
     */
    private Signal joined(List<float[]> pieces) {
        float[] all = new float[pieces.stream().mapToInt(piece -> piece.length).sum()];
        float fade = (float) (1 - 0.5 / rateHz);
        int at = 0;
        for (float[] piece : pieces) {
            float offset = at == 0 || Float.isNaN(all[at - 1] - piece[0]) ? 0 : all[at - 1] - piece[0];
            for (float value : piece) {
                all[at++] = value + offset;
                offset *= fade;
            }
        }
        return Signal.of(rateHz, all);
    }
}
