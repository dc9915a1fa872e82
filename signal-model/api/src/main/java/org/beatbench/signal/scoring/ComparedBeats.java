package org.beatbench.signal.scoring;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.jspecify.annotations.Nullable;

/** An unmodifiable list of compared beats in arrays, since two weeks have over a million. */
public final class ComparedBeats extends AbstractList<ComparedBeat> implements RandomAccess {
    private static final BeatClass[] CLASSES = BeatClass.values();
    private static final byte NOT_JUDGED = -1;
    private static final byte FALSE_BEAT = -2;

    private final long[] samples;
    private final IntFunction<ComparedBeat> beats;

    private ComparedBeats(long[] samples, IntFunction<ComparedBeat> beats) {
        this.samples = samples;
        this.beats = beats;
    }

    @Override
    public ComparedBeat get(int index) {
        return beats.apply(index);
    }

    @Override
    public int size() {
        return samples.length;
    }

    /** Returns the sample of a beat in any list, without making the beat where that can be avoided. */
    static long sample(List<ComparedBeat> beats, int index) {
        return beats instanceof ComparedBeats own
                ? own.samples[index]
                : beats.get(index).sample();
    }

    /** Returns the beats of a detector alone, none of which is judged. */
    static List<ComparedBeat> unjudged(long[] samples) {
        return new ComparedBeats(samples, beat -> new ComparedBeat(samples[beat], null, beat, null, false));
    }

    /** Collects beats in any order. */
    static final class Builder {
        private final LongStream.Builder samples = LongStream.builder();
        private final IntStream.Builder references = IntStream.builder();
        private final IntStream.Builder detections = IntStream.builder();
        private final IntStream.Builder judgements = IntStream.builder();

        /** Adds a beat. {@code mark} and {@code detection} are indices, or -1 on the side that lacks it. */
        void add(long sample, int mark, int detection, @Nullable BeatClass expected, boolean judged) {
            samples.add(sample);
            references.add(mark);
            detections.add(detection);
            judgements.add(code(expected, judged));
        }

        /** Returns the beats in time order, with their reference among these marks. */
        List<ComparedBeat> among(List<Annotation> marks) {
            long[] added = samples.build().toArray();
            int[] order = Sorted.order(added.length, index -> added[index]);
            long[] times = Arrays.stream(order).mapToLong(index -> added[index]).toArray();
            int[] mark = inOrder(references, order);
            int[] detection = inOrder(detections, order);
            int[] codes = inOrder(judgements, order);
            return new ComparedBeats(
                    times,
                    beat -> of(
                            times[beat], mark[beat] < 0 ? null : marks.get(mark[beat]), detection[beat], codes[beat]));
        }

        private static int[] inOrder(IntStream.Builder values, int[] order) {
            int[] added = values.build().toArray();
            return Arrays.stream(order).map(index -> added[index]).toArray();
        }
    }

    /** Returns the same beats, each judged as a function of it says. The function is called once for each, in order. */
    public static List<ComparedBeat> judgedAgain(List<ComparedBeat> beats, UnaryOperator<ComparedBeat> judge) {
        byte[] codes = new byte[beats.size()];
        for (int index = 0; index < codes.length; index++) {
            ComparedBeat beat = judge.apply(beats.get(index));
            codes[index] = code(beat.expected(), beat.judged());
        }
        return new ComparedBeats(
                beats instanceof ComparedBeats own
                        ? own.samples
                        : beats.stream().mapToLong(ComparedBeat::sample).toArray(),
                index -> {
                    ComparedBeat beat = beats.get(index);
                    return of(beat.sample(), beat.reference(), beat.detection(), codes[index]);
                });
    }

    private static byte code(@Nullable BeatClass expected, boolean judged) {
        return !judged ? NOT_JUDGED : expected == null ? FALSE_BEAT : (byte) expected.ordinal();
    }

    private static ComparedBeat of(long sample, @Nullable Annotation mark, int detection, int code) {
        return new ComparedBeat(sample, mark, detection, code < 0 ? null : CLASSES[code], code != NOT_JUDGED);
    }
}
