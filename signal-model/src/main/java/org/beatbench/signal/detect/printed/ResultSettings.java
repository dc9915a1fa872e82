package org.beatbench.signal.detect.printed;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import org.beatbench.signal.detect.Parameter;
import org.beatbench.signal.detect.printed.lines.Labels;
import org.beatbench.signal.detect.printed.lines.LinePattern;
import org.beatbench.signal.detect.printed.lines.Printout;

/**
 * What a user says of a file of results; all that is empty is worked out.
 *
 * @param rateHz the rate at which its samples count
 * @param delayMs how much later than its beat each result lies
 */
public record ResultSettings(
        Optional<LinePattern> pattern, Labels labels, OptionalDouble rateHz, OptionalDouble delayMs) {
    /** From texts as they are typed, any of which may be blank. */
    public static ResultSettings of(String pattern, String mapping, String rateHz, String delayMs) {
        return new ResultSettings(
                pattern.isBlank() ? Optional.empty() : Optional.of(new LinePattern(pattern)),
                new Labels(mapping),
                number("the rate of the results", rateHz, 1, 1e6),
                number("the delay in ms", delayMs, -1e13, 1e13));
    }

    private static OptionalDouble number(String name, String text, double min, double max) {
        return text.isBlank()
                ? OptionalDouble.empty()
                : OptionalDouble.of(new Parameter(name, "", min, max, 0, 0).parse(text));
    }

    Printout read(Path file) {
        return Printout.read(file, pattern, labels);
    }
}
