package org.beatbench.signal.scoring;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.beatbench.signal.LazyList;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.jspecify.annotations.Nullable;

/** Collects compared beats in arrays, since two weeks have over a million. */
public final class ComparedBeats {
    private static final BeatClass[] CLASSES = BeatClass.values();
    private static final byte NOT_JUDGED = -1;
    private static final byte FALSE_BEAT = -2;

    private final List<Annotation> marks;
    private final LongStream.Builder samples = LongStream.builder();
    private final IntStream.Builder references = IntStream.builder();
    private final IntStream.Builder detections = IntStream.builder();
    private final IntStream.Builder judgements = IntStream.builder();

    /** Starts a list of beats whose reference is among these marks. */
    ComparedBeats(List<Annotation> marks) {
        this.marks = marks;
    }

    /** Returns the beats of a detector alone, none of which is judged. */
    static List<ComparedBeat> unjudged(long[] samples) {
        return LazyList.of(samples.length, beat -> new ComparedBeat(samples[beat], null, beat, null, false));
    }

    /** Adds a beat. {@code mark} and {@code detection} are indices, or -1 on the side that lacks it. */
    void add(long sample, int mark, int detection, @Nullable BeatClass expected, boolean judged) {
        samples.add(sample);
        references.add(mark);
        detections.add(detection);
        judgements.add(code(expected, judged));
    }

    /** Returns the beats in time order. */
    List<ComparedBeat> toList() {
        long[] added = samples.build().toArray();
        int[] order = Sorted.order(added.length, index -> added[index]);
        long[] times = Arrays.stream(order).mapToLong(index -> added[index]).toArray();
        int[] mark = inOrder(references, order);
        int[] detection = inOrder(detections, order);
        int[] codes = inOrder(judgements, order);
        return view(marks, times, mark, detection, codes);
    }

    private static List<ComparedBeat> view(
            List<Annotation> marks, long[] times, int[] mark, int[] detection, int[] codes) {
        return LazyList.of(
                times.length,
                beat -> of(times[beat], mark[beat] < 0 ? null : marks.get(mark[beat]), detection[beat], codes[beat]));
    }

    private static int[] inOrder(IntStream.Builder values, int[] order) {
        int[] added = values.build().toArray();
        return Arrays.stream(order).map(index -> added[index]).toArray();
    }

    /** Returns the same beats, each judged as a function of it says. The function is called once for each, in order. */
    public static List<ComparedBeat> judgedAgain(List<ComparedBeat> beats, UnaryOperator<ComparedBeat> judge) {
        byte[] codes = new byte[beats.size()];
        for (int index = 0; index < codes.length; index++) {
            ComparedBeat beat = judge.apply(beats.get(index));
            codes[index] = code(beat.expected(), beat.judged());
        }
        return LazyList.of(codes.length, index -> {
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
