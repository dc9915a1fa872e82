package org.beatbench.signal.study.resolve;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.study.Entry;

/**
 * A record's places in time order. Most are one reviewer's answer with no other near it. Such a place is held
 * as its entry alone, since the answer on a group may make a million.
 */
final class Places {
    /** Such an entry that has no beat within reach. */
    record Alone(Entry entry) {}

    private final long[] samples;

    /** A {@link Place}, or the {@link Entry} or {@link Alone} that says all of it. */
    private final Object[] contents;

    private final boolean consensus;

    /** Where the last search ended, which the next mostly does too. Any index is safe, so threads need not agree. */
    private int recent;

    Places(long[] samples, Object[] contents, boolean consensus) {
        this.samples = samples;
        this.contents = contents;
        this.consensus = consensus;
    }

    int size() {
        return samples.length;
    }

    long sample(int index) {
        return samples[index];
    }

    int firstFrom(long sample) {
        int near = recent;
        for (int index = near; index <= Math.min(samples.length, near + 1); index++) {
            if ((index == 0 || samples[index - 1] < sample) && (index == samples.length || samples[index] >= sample)) {
                recent = index;
                return index;
            }
        }
        near = Sorted.firstFrom(samples, sample);
        recent = near;
        return near;
    }

    Place get(int index) {
        Object content = contents[index];
        if (content instanceof Place place) {
            return place;
        }
        Entry entry = content instanceof Alone alone ? alone.entry : (Entry) content;
        return new Place(
                samples[index],
                content instanceof Entry,
                List.of(new LoggedAnswer(entry, requireNonNull(entry.decision().answer()))),
                List.of(entry),
                consensus);
    }

    Stream<Place> unusual() {
        return Arrays.stream(contents).filter(Place.class::isInstance).map(Place.class::cast);
    }

    boolean isMoved(int index) {
        return contents[index] instanceof Place place && place.position() != place.sample();
    }

    /** Returns the places with those from one sample to another, both included, replaced by others. */
    Places replacing(long first, long last, Places others) {
        int from = firstFrom(first);
        int to = firstFrom(last + 1);
        int size = size() - (to - from) + others.size();
        if (Arrays.equals(samples, from, to, others.samples, 0, others.size())) {
            Object[] changed = contents.clone();
            System.arraycopy(others.contents, 0, changed, from, others.size());
            return new Places(samples, changed, consensus);
        }
        Places all = new Places(Arrays.copyOf(samples, size), Arrays.copyOf(contents, size), consensus);
        others.copy(0, others.size(), all, from);
        copy(to, size(), all, from + others.size());
        return all;
    }

    private void copy(int from, int to, Places into, int at) {
        System.arraycopy(samples, from, into.samples, at, to - from);
        System.arraycopy(contents, from, into.contents, at, to - from);
    }
}
