package org.beatbench.signal.annotation;

import java.util.List;

/** The marks of one annotator in time order, and warnings about faults in their file. */
public record AnnotationSet(List<Annotation> all, List<String> warnings) {
    public List<Annotation> beats() {
        return all.stream().filter(mark -> mark.type().isBeat()).toList();
    }

    /** The beats' samples in rising order; a beat that is marked in several channels counts once. */
    public long[] beatSamples() {
        return beats().stream().mapToLong(Annotation::sample).distinct().toArray();
    }
}
