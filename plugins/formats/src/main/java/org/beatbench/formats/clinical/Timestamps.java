package org.beatbench.formats.clinical;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Optional;
import org.beatbench.signal.record.StartTime;

/** The dates and times of HL7 and DICOM, which both write as in 20021122091000.250. */
final class Timestamps {
    private static final DateTimeFormatter FORM = new DateTimeFormatterBuilder()
            .appendValue(ChronoField.YEAR, 4)
            .appendPattern("MMdd")
            .optionalStart()
            .appendPattern("HHmm[ss]")
            .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
            .optionalEnd()
            .appendPattern("[xx]")
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    private Timestamps() {}

    static StartTime parse(String text) {
        try {
            TemporalAccessor moment = FORM.parse(text.strip());
            return new StartTime(
                    Optional.of(LocalDate.from(moment)),
                    Optional.ofNullable(moment.query(TemporalQueries.localTime())));
        } catch (DateTimeException e) {
            return StartTime.UNKNOWN;
        }
    }

    /** Returns the seconds since 1970; NaN unless both the date and the time are known. */
    static double seconds(StartTime moment) {
        return moment.date().isEmpty() || moment.time().isEmpty()
                ? Double.NaN
                : 86_400.0 * (double) moment.date().get().toEpochDay()
                        + (double) moment.time().get().toNanoOfDay() / 1e9;
    }
}
