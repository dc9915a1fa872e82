package org.beatbench.detectors.own;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.beatbench.detectors.own.feed.InputSpans;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.Findings;
import org.jspecify.annotations.Nullable;

/** Works out from a record's reference the label that a model should give each of its inputs. */
final class ExpectedLabels {
    private ExpectedLabels() {}

    /**
     * Returns the expected label of each judged input, keyed by the first beat that the input decides. An input of many
     * beats has the commonest abnormal class among them, or else is normal; one is AF if most of it is.
     */
    static SortedMap<Integer, BeatClass> of(Findings findings, InputSpans spans) {
        @Nullable BeatClass[] right = new BeatClass[spans.beats().count()];
        findings.beats().stream()
                .filter(beat -> beat.judged() && beat.detected())
                .forEach(beat -> right[beat.detection()] = beat.expected());
        SortedMap<Integer, BeatClass> expected = new TreeMap<>();
        for (int beat = 0; beat < right.length; beat++) {
            int span = spans.of(beat);
            if (span >= 0 && (beat == 0 || spans.of(beat - 1) != span)) {
                int first = beat;
                List<BeatClass> held = Arrays.stream(right, spans.firstBeat(span), spans.endBeat(span))
                        .filter(Objects::nonNull)
                        .toList();
                boolean ectopic =
                        !findings.detection().isRhythmic() && held.stream().anyMatch(kind -> kind != BeatClass.N);
                held.stream()
                        .distinct()
                        .filter(kind -> !ectopic || kind != BeatClass.N)
                        .max(Comparator.comparingInt(kind -> Collections.frequency(held, kind)))
                        .ifPresent(kind -> expected.put(first, kind));
            }
        }
        return expected;
    }
}
