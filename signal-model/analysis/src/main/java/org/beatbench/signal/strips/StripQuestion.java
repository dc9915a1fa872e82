package org.beatbench.signal.strips;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Periods;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.record.ClockTime;

/** What is asked of each strip: whether it shows an event of one of some kinds between two times in seconds. */
public record StripQuestion(List<EventKind> kinds, double fromSeconds, double toSeconds) {
    /** Reads kinds of event with commas between them, and a window as {@code FROM-TO}, which may be blank. */
    public static StripQuestion parse(String finding, String within) {
        List<EventKind> kinds = Arrays.stream(finding.split(",", -1))
                .map(StripQuestion::kind)
                .distinct()
                .toList();
        if (within.isBlank()) {
            return new StripQuestion(kinds, 0, Double.POSITIVE_INFINITY);
        }
        double[] ends = Arrays.stream(within.split("-|–|to", -1))
                .mapToDouble(end -> ClockTime.parse(end.strip(), Double.NaN).orElse(Double.NaN))
                .toArray();
        if (ends.length != 2 || !(ends[0] < ends[1])) {
            throw new SettingException(
                    "the window must be two rising times in seconds, such as 284-300, not '" + within + "'");
        }
        return new StripQuestion(kinds, ends[0], ends[1]);
    }

    public static EventKind kind(String id) {
        return Arrays.stream(EventKind.values())
                .filter(kind -> kind.id().equalsIgnoreCase(id.strip()))
                .findFirst()
                .orElseThrow(() -> new SettingException("the finding '" + id + "' is none of "
                        + Arrays.stream(EventKind.values()).map(EventKind::id).collect(Collectors.joining(", "))))
                .family();
    }

    /** Returns the name under which a study keeps the answers. Like the labels, they outlast a change of window. */
    public String id() {
        return kinds.get(0).id();
    }

    /** Whether the answers are true and false, and not AF and not AF. */
    public boolean isAlarm() {
        return kinds.get(0) != EventKind.AF;
    }

    /** Returns the word for an answer. */
    public String word(boolean yes) {
        return isAlarm() ? yes ? "True" : "False" : yes ? "AF" : "Not AF";
    }

    /** Returns the samples that count in a record of this length. There are none if it ends too early. */
    public Periods.Period window(long length, double rateHz) {
        return new Periods.Period(
                Math.min(length, Math.round(fromSeconds * rateHz)), Math.min(length, Math.round(toSeconds * rateHz)));
    }

    /** Describes the question, as in "ventricular run from 284 to 300 s". */
    public String title() {
        return kinds.stream().map(kind -> kind.title().toLowerCase(Locale.ROOT)).collect(Collectors.joining(" or "))
                + (Double.isInfinite(toSeconds)
                        ? ""
                        : " from " + Decimal.exact(fromSeconds) + " to " + Decimal.exact(toSeconds) + " s");
    }
}
