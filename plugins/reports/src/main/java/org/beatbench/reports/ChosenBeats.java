package org.beatbench.reports;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.audit.Audited;
import org.beatbench.signal.detect.FoundBeat;

/** The beats that a report shows where nobody chose any. */
public final class ChosenBeats {
    public static final int USUAL_COUNT = 12;

    private ChosenBeats() {}

    /** An even spread of the reviewed beats, filled up with an even spread of the other suspects. */
    public static List<FoundBeat> spread(List<Audited> records, int count) {
        List<FoundBeat> reviewed = new ArrayList<>();
        List<FoundBeat> open = new ArrayList<>();
        for (Audited record : records) {
            reviewed.addAll(FoundBeat.where(
                    List.of(record.findings()),
                    (findings, beat) -> record.reviews().on(beat.sample()).isPresent()));
            open.addAll(FoundBeat.where(
                    List.of(record.findings()),
                    (findings, beat) -> record.isSuspect(beat)
                            && record.reviews().on(beat.sample()).isEmpty()));
        }
        return Stream.concat(evenly(reviewed, count), evenly(open, count - Math.min(count, reviewed.size())))
                .toList();
    }

    private static Stream<FoundBeat> evenly(List<FoundBeat> beats, int wanted) {
        int count = Math.min(wanted, beats.size());
        return IntStream.range(0, count).mapToObj(i -> beats.get((int) ((i + 0.5) * beats.size() / count)));
    }
}
