package org.beatbench.formats.clinical;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beatbench.signal.record.StartTime;

/** The dates and times of HL7 and DICOM, which both write as in 20021122091000.250. */
final class Timestamps {
    private static final Pattern FORM =
            Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)(?:(\\d\\d)(\\d\\d)(\\d\\d)?(\\.\\d{1,9})?)?(?:[-+]\\d{4})?");

    private Timestamps() {}

    static StartTime parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        return !parts.matches()
                ? StartTime.UNKNOWN
                : StartTime.parse(parts.group(1) + "-" + parts.group(2) + "-" + parts.group(3)
                        + (parts.group(4) == null
                                ? ""
                                : " " + parts.group(4) + ":" + parts.group(5) + ":"
                                        + Objects.toString(parts.group(6), "00")
                                        + Objects.toString(parts.group(7), "")));
    }

    /** Returns the seconds since 1970; NaN unless both the date and the time are known. */
    static double seconds(StartTime moment) {
        return moment.date().isEmpty() || moment.time().isEmpty()
                ? Double.NaN
                : 86_400.0 * (double) moment.date().get().toEpochDay()
                        + (double) moment.time().get().toNanoOfDay() / 1e9;
    }
}
