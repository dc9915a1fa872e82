package org.beatbench.formats.printed.lines;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.beatbench.formats.annotations.AnnotationText;
import org.beatbench.signal.annotation.CommonLabel;

/**
 * The results in one file, in time order.
 *
 * @param playedRateHz the rate at which its record was played, if the file says so
 * @param scoreName the key of its scores; may be empty
 * @param placesOnly whether it is a plain list of beats without labels, which then count as normal
 * @param warnings what was passed over, each naming the file
 */
public record Printout(
        Path file,
        List<Result> results,
        Clock clock,
        OptionalDouble playedRateHz,
        String scoreName,
        boolean placesOnly,
        List<String> warnings) {
    /**
     * One result. {@code place} is in the unit of the file's clock, and {@code score} is NaN where the line has none.
     */
    public record Result(PrintedLine line, double place, CommonLabel label, double score) {}

    /** Reads a file of results. Without a pattern, the fields are known by their names and their contents. */
    public static Printout read(Path file, Optional<LinePattern> pattern, Labels labels) {
        if (pattern.isEmpty() && AnnotationText.isIn(file)) {
            return listed(file);
        }
        List<PrintedLine> lines = PrintedLine.read(file);
        return (pattern.isEmpty() ? PlainPlaces.in(file, lines) : Optional.<Printout>empty())
                .orElseGet(() -> new LineSorter(
                                file, lines.stream().map(PrintedLine::beginning).toList(), pattern, labels)
                        .sort());
    }

    private static Printout listed(Path file) {
        return new Printout(
                file,
                AnnotationText.read(file, Double.NaN).beats().stream()
                        .map(mark -> new Result(
                                new PrintedLine(0, mark.sample() + " " + mark.symbol(), Optional.empty()),
                                mark.sample(),
                                CommonLabel.named(mark.symbol()).orElseThrow(),
                                Double.NaN))
                        .toList(),
                Clock.SAMPLES,
                OptionalDouble.empty(),
                "",
                false,
                List.of());
    }

    public boolean has(CommonLabel label) {
        return results.stream().anyMatch(result -> result.label == label);
    }
}
