package org.beatbench.formats.printed.lines;

import java.util.regex.Pattern;

/** The unit in which printed results say where they lie. */
public enum Clock {
    SAMPLES("samples", Double.NaN),
    SECONDS("seconds", 1),
    MILLISECONDS("milliseconds", 1000),
    MICROSECONDS("microseconds", 1e6),
    UNKNOWN("", Double.NaN);

    private static final Pattern MILLI = Field.ending("ms|msec|millis|milliseconds?");
    private static final Pattern MICRO = Field.ending("us|usec|micros|microseconds?");
    private static final Pattern WHOLE = Field.ending("s|sec|secs|seconds?");
    private static final Pattern SAMPLE = Field.ending(
            "(sample|samp|smp|r|rpeak|peak|qrs|frame)s?(_?(index|idx|no|nr|num|number|id|pos|position|loc))?|index|idx|pos|position");

    private final String words;
    private final double perSecond;

    Clock(String words, double perSecond) {
        this.words = words;
        this.perSecond = perSecond;
    }

    public String words() {
        return words;
    }

    /** Returns the clock's ticks in a second; NaN if that depends on the record or is unknown. */
    public double perSecond() {
        return perSecond;
    }

    /** Returns the clock that a field's unit, key or form implies, or {@link #UNKNOWN}. */
    static Clock of(Field field) {
        Field united = new Field(Field.keyOf(field.key() + " " + field.unit()), field.text(), "", 0, 0);
        if (field.text().contains(":") || united.keyEndsIn(WHOLE)) {
            return SECONDS;
        }
        return united.keyEndsIn(MILLI)
                ? MILLISECONDS
                : united.keyEndsIn(MICRO) ? MICROSECONDS : united.keyEndsIn(SAMPLE) ? SAMPLES : UNKNOWN;
    }
}
