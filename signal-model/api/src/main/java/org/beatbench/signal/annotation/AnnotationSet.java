package org.beatbench.signal.annotation;

import java.util.List;
import java.util.stream.IntStream;
import org.beatbench.signal.LazyList;

/** The marks of one annotator in time order, and warnings about faults in their file. */
public record AnnotationSet(List<Annotation> all, List<String> warnings) {
    public AnnotationSet {
        all = PackedMarks.of(all);
    }

    public List<Annotation> beats() {
        int[] beats = IntStream.range(0, all.size())
                .filter(index -> all.get(index).type().isBeat())
                .toArray();
        return LazyList.of(beats.length, index -> all.get(beats[index]));
    }

    /** The beats' samples in rising order; a beat that is marked in several channels counts once. */
    public long[] beatSamples() {
        long[] samples = beats().stream().mapToLong(Annotation::sample).toArray();
        return IntStream.range(0, samples.length)
                .filter(beat -> beat == 0 || samples[beat] != samples[beat - 1])
                .mapToLong(beat -> samples[beat])
                .toArray();
    }
}
