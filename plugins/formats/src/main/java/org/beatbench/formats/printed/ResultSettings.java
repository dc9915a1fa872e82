package org.beatbench.formats.printed;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import org.beatbench.formats.printed.lines.Labels;
import org.beatbench.formats.printed.lines.LinePattern;
import org.beatbench.formats.printed.lines.Printout;
import org.beatbench.signal.detect.Parameter;

/**
 * A user's settings for reading a file of results. An empty one is worked out from the file.
 *
 * @param rateHz the rate at which its samples count
 * @param delayMs how much later than its beat each result lies
 */
public record ResultSettings(
        Optional<LinePattern> pattern, Labels labels, OptionalDouble rateHz, OptionalDouble delayMs) {
    /** Parses the settings as a user typed them; any text may be blank. */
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
