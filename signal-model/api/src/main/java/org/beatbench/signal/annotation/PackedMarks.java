package org.beatbench.signal.annotation;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beatbench.signal.Sorted;

/**
 * An unmodifiable list of marks in arrays, since two weeks have over a million. Marks of one kind share all but their
 * samples.
 */
public final class PackedMarks extends AbstractList<Annotation> implements RandomAccess {
    private final long[] samples;
    private final Annotation[] kinds;

    private PackedMarks(long[] samples, Annotation[] kinds) {
        this.samples = samples;
        this.kinds = kinds;
    }

    public static List<Annotation> of(List<Annotation> marks) {
        return marks instanceof PackedMarks ? marks : of(marks.stream());
    }

    public static List<Annotation> of(Stream<Annotation> marks) {
        LongStream.Builder samples = LongStream.builder();
        List<Annotation> kinds = new ArrayList<>();
        Map<Annotation, Annotation> known = new HashMap<>();
        marks.forEachOrdered(mark -> {
            samples.add(mark.sample());
            Annotation last = kinds.isEmpty() ? null : kinds.get(kinds.size() - 1);
            kinds.add(last != null && areAlike(last, mark) ? last : known.computeIfAbsent(at(0, mark), kind -> kind));
        });
        return new PackedMarks(samples.build().toArray(), kinds.toArray(Annotation[]::new));
    }

    /** Returns marks of one type at these samples, which are not copied. */
    public static List<Annotation> of(long[] samples, AnnotationType type) {
        Annotation[] kinds = new Annotation[samples.length];
        Arrays.fill(kinds, Annotation.of(0, type));
        return new PackedMarks(samples, kinds);
    }

    /** Returns the marks in time order. Those at one sample keep their order. */
    public static List<Annotation> inTime(Stream<Annotation> marks) {
        List<Annotation> all = of(marks);
        return of(Arrays.stream(Sorted.order(all.size(), index -> all.get(index).sample()))
                .mapToObj(all::get));
    }

    /** Returns the index of the first of some marks in time order that lies at or after a sample. */
    static int firstFrom(List<Annotation> marks, long sample) {
        return Sorted.firstFrom(((PackedMarks) of(marks)).samples, sample);
    }

    private static boolean areAlike(Annotation one, Annotation other) {
        return one.type().equals(other.type())
                && one.subtype() == other.subtype()
                && one.channel() == other.channel()
                && one.number() == other.number()
                && one.text().equals(other.text());
    }

    private static Annotation at(long sample, Annotation kind) {
        return new Annotation(sample, kind.type(), kind.subtype(), kind.channel(), kind.number(), kind.text());
    }

    @Override
    public Annotation get(int index) {
        return at(samples[index], kinds[index]);
    }

    @Override
    public int size() {
        return samples.length;
    }
}
