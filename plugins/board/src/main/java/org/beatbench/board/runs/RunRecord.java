package org.beatbench.board.runs;

import org.beatbench.signal.record.ClockTime;

/**
 * One record of a run.
 *
 * @param number its place in the run, from 0
 * @param title its name, which says so if the record is synthetic
 * @param lead the lead's name; empty if only the beats' times were used, or an earlier release saved the run
 * @param beatsFrom the beat finder's id, or an annotator with its dot
 * @param found the number of its beats; 0 if an earlier release saved the run
 * @param from the sample at which its part of the run begins
 * @param planned how many of its beats the run is to compare
 */
public record RunRecord(
        int number,
        String key,
        String name,
        String title,
        double rateHz,
        float threshold,
        String lead,
        String beatsFrom,
        int found,
        long from,
        int planned) {
    public String timeOf(long sample) {
        return ClockTime.format(sample / rateHz, 1);
    }
}
