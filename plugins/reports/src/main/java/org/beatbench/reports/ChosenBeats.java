package org.beatbench.reports;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.detect.FoundBeat;
import org.beatbench.signal.rhythm.Stretch;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.study.audit.Audited;

/** The beats that a report shows where nobody chose any. */
public final class ChosenBeats {
    public static final int USUAL_COUNT = 12;

    private ChosenBeats() {}

    /** An even spread of the reviewed beats, filled up with an even spread of the other suspects. */
    public static List<FoundBeat> spread(List<Audited> records, int count) {
        List<FoundBeat> reviewed = new ArrayList<>();
        List<FoundBeat> open = new ArrayList<>();
        for (Audited record : records) {
            reviewed.addAll(FoundBeat.where(List.of(record.findings()), (findings, beat) -> isReviewed(record, beat)));
            open.addAll(FoundBeat.where(
                    List.of(record.findings()),
                    (findings, beat) -> record.isSuspect(beat) && !isReviewed(record, beat)));
        }
        return Stream.concat(evenly(reviewed, count), evenly(open, count - Math.min(count, reviewed.size())))
                .toList();
    }

    private static boolean isReviewed(Audited record, ComparedBeat beat) {
        return record.placeAt(beat.sample()).isPresent()
                || (record.isRhythmic()
                        && Stretch.opens(record.findings(), beat)
                        && record.answerOn(beat).isPresent());
    }

    private static Stream<FoundBeat> evenly(List<FoundBeat> beats, int wanted) {
        int count = Math.min(wanted, beats.size());
        return IntStream.range(0, count).mapToObj(i -> beats.get((int) ((i + 0.5) * beats.size() / count)));
    }
}
