package org.beatbench.signal.detect;

import java.util.Map;
import java.util.function.Function;
import org.beatbench.signal.Progress;
import org.beatbench.signal.detect.quality.LeadQuality;
import org.beatbench.signal.record.Signal;

/** Judges where leads can be read, and where the ventricles flutter or fibrillate. */
public interface Screener {
    /** Judges how well each part of a lead can be read. */
    LeadQuality quality(Signal lead, Progress progress);

    /**
     * Returns the found beats without those in unreadable time or in fibrillation, and adds those that another lead
     * shows where the analysed one cannot be read.
     *
     * @param others the leads that may stand in, by their index in the record and the best first
     * @param finder finds the beats of a part of one of them
     */
    LeadBeats screen(LeadBeats found, Map<Integer, Signal> others, Function<Signal, long[]> finder, Progress progress);
}
