package org.beatbench.formats.printed.lines;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.CommonLabel;

/** A list of the places of R peaks and nothing else: rising numbers, perhaps under a heading or in brackets. */
final class PlainPlaces {
    private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d*)?([eE][-+]?\\d{1,2})?");
    private static final Pattern BETWEEN = Pattern.compile("[\\s,;\\[\\]()\"]+|np\\.\\w+|array");

    /** With no more different values after its commas than this, a column holds class numbers, and not decimals. */
    private static final int CLASSES = 10;

    private PlainPlaces() {}

    /** Returns the list in these lines; empty if they hold anything else. */
    static Optional<Printout> in(Path file, List<PrintedLine> lines) {
        List<PrintedLine> filled = lines.stream()
                .filter(line ->
                        !line.text().isBlank() && !line.text().stripLeading().startsWith("#"))
                .toList();
        String heading = filled.stream()
                .limit(1)
                .map(line -> line.beginning().text().replaceFirst("^,(0$)?", "R "))
                .filter(text -> text.matches("[^\\d,;\\t]*\\p{L}[^\\d,;\\t]*"))
                .findFirst()
                .orElse("");
        List<PrintedLine> listed = filled.subList(heading.isEmpty() ? 0 : 1, filled.size());
        // A table from pandas numbers its rows in a first column that has no heading.
        boolean indexed = !heading.isEmpty() && filled.get(0).text().startsWith(",");
        boolean column = !indexed
                && listed.stream().allMatch(line -> line.text().strip().matches("\"?\\d+(,\\d+)?\"?"))
                && listed.stream()
                                .filter(line -> line.text().contains(","))
                                .map(line -> line.text().replaceAll(".*,", ""))
                                .distinct()
                                .count()
                        > CLASSES;

        List<Printout.Result> places = new ArrayList<>();
        for (PrintedLine line : listed) {
            // In a column of single numbers, a comma is a decimal mark.
            for (String word : BETWEEN.splitAsStream(column ? line.text().replace(',', '.') : line.text())
                    .filter(word -> !word.isEmpty())
                    .skip(indexed ? 1 : 0)
                    .toList()) {
                if (word.equals("...") && places.size() > 1) {
                    throw new BadInputException(
                            file,
                            "the list was shortened with '...' when it was printed; save it whole, as with numpy.savetxt");
                }
                if (!NUMBER.matcher(word).matches()
                        || (!places.isEmpty()
                                && Double.parseDouble(word)
                                        <= places.get(places.size() - 1).place())) {
                    return Optional.empty();
                }
                places.add(new Printout.Result(line, Double.parseDouble(word), CommonLabel.NORMAL, Double.NaN));
            }
        }
        return places.size() < 2
                ? Optional.empty()
                : Optional.of(new Printout(
                        file,
                        places,
                        Clock.of(new Field(
                                Field.keyOf(heading),
                                Decimal.exact(places.get(places.size() - 1).place()),
                                "",
                                0,
                                0)),
                        lines.get(0).playedRate(),
                        "",
                        true,
                        List.of()));
    }
}
