package org.beatbench.signal.detect;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.scoring.Confusion;

/** The AF episodes that a rhythm classifier's labels amount to. */
public final class Episodes {

    private Episodes() {}

    /** An episode starts at the beat before its first flagged one, where its first interval does. */
    public static List<Rhythm> of(Detection detection, float threshold) {
        List<Rhythm> episodes = new ArrayList<>();
        long[] samples = detection.samples();

        for (int beat = 0; detection.isRhythmic() && beat < samples.length; beat++) {
            int first = beat;
            while (beat < samples.length && detection.scores().label(beat, threshold) != BeatClass.N) {
                beat++;
            }
            if (beat > first) {
                episodes.add(new Rhythm(samples[Math.max(0, first - 1)], samples[beat - 1], Rhythm.AF));
            }
        }
        return episodes;
    }

    /** The episodes as rhythm marks, in time order. */
    public static List<Annotation> marks(List<Rhythm> episodes) {
        return episodes.stream()
                .flatMap(episode -> Stream.of(
                        Annotation.rhythm(episode.from(), Rhythm.AF), Annotation.rhythm(episode.to(), Rhythm.SINUS)))
                .toList();
    }

    /** The percentage of the time from the first beat to the last that lies in these episodes. */
    public static double burden(List<Rhythm> episodes, long[] beats) {
        long first = beats.length == 0 ? 0 : beats[0];
        long last = beats.length == 0 ? 0 : beats[beats.length - 1];
        return Confusion.percent(
                episodes.stream()
                        .mapToLong(
                                episode -> Math.max(0, Math.min(last, episode.to()) - Math.max(first, episode.from())))
                        .sum(),
                last - first);
    }
}
