package org.beatbench.app.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.events.Hour;
import org.beatbench.signal.filter.Ranks;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.RecordClock;
import org.beatbench.signal.record.file.FileRecord;
import org.beatbench.signal.record.file.LeadChoice;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.record.file.Waveform;

/**
 * A record that is ready to be shown.
 *
 *
 * @param unitsPerMillivolt by lead, how many of its units take the room of a millivolt on the paper
 * @param unanalysed the record with its reference alone, which is shown until a detector has run
 */
public record OpenRecord(
        AnalysedRecord unanalysed, List<String> annotators, List<String> problems, double[] unitsPerMillivolt) {
    public EcgRecord record() {
        return unanalysed.record();
    }

    public RecordIdentity identity() {
        return unanalysed.identity();
    }

    public Reference reference() {
        return unanalysed.reference();
    }

    /** Prepares a record. A damaged annotation file is listed among the problems, and the signal is still shown. */
    public static OpenRecord of(EcgRecord record) {
        List<String> problems = new ArrayList<>(record.warnings());
        Reference reference;
        try {
            reference = Reference.of(record);
        } catch (BadInputException e) {
            reference = Reference.NONE;
            problems.add(BadInputException.messageOf(e));
        }
        if (!record.readableLeads().isEmpty()) {
            // Both calls read samples the first time, so they are made here and not later on the window's thread.
            tracedLeads(record);
            LeadChoice.preferred(record);
        }
        return new OpenRecord(
                AnalysedRecord.of(Detection.none(record), reference),
                record.annotators(),
                problems,
                IntStream.range(0, record.leads().size())
                        .mapToDouble(lead -> paperScale(record, lead))
                        .toArray());
    }

    /**
     * Returns how many of a lead's units are drawn as one millivolt. A lead that is not a voltage, such as a pressure,
     * gets a round scale at which it swings about as far as an ECG.
     */
    private static double paperScale(EcgRecord record, int lead) {
        if (record.leads().get(lead).millivoltsPerUnit().isPresent()
                || record.unreadable(lead).isPresent()) {
            return 1;
        }
        long window = (long) Math.min(20_000, Math.max(100, 5 * record.rateHz()));
        double[] swings = LongStream.range(0, 9)
                .map(part -> record.length() / 9 * part)
                .mapToObj(from -> Arrays.stream(record.physical(lead, from, from + window))
                        .filter(Double::isFinite)
                        .summaryStatistics())
                .mapToDouble(values -> (values.getMax() - values.getMin()) / 2)
                .filter(swing -> swing > 0)
                .toArray();
        double swing = swings.length == 0 ? 1 : Ranks.median(swings);
        double decade = Math.pow(10, Math.floor(Math.log10(swing)));
        return DoubleStream.of(1, 2, 5)
                .map(step -> step * decade)
                .filter(scale -> scale >= swing)
                .findFirst()
                .orElse(10 * decade);
    }

    public String key() {
        return identity().key();
    }

    public Path path() {
        return record().path();
    }

    public double seconds(long sample) {
        return sample / record().rateHz();
    }

    public long sample(double seconds) {
        return Math.round(seconds * record().rateHz());
    }

    public double duration() {
        return seconds(unanalysed.byReference().length());
    }

    /** Whether it lasts six hours or more, so that nobody should have to wait for its analysis. */
    public boolean isLong() {
        return duration() >= 6 * Hour.SECONDS;
    }

    public List<Integer> readableLeads() {
        return record().readableLeads();
    }

    /** The readable leads without any counter or status column. */
    public List<Integer> tracedLeads() {
        return tracedLeads(record());
    }

    private static List<Integer> tracedLeads(EcgRecord record) {
        return record.readableLeads().stream()
                .filter(lead -> !record.leads().get(lead).unit().equals("NU")
                        || FileRecord.shapeOf(record, lead) != Waveform.STILL
                        || lead == LeadChoice.preferred(record))
                .toList();
    }

    public RecordClock clock() {
        return RecordClock.of(record());
    }
}
