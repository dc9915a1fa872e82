package org.beatbench.formats.text;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beatbench.formats.text.lines.Cells;
import org.beatbench.formats.text.lines.TextLines;
import org.beatbench.signal.files.csv.Separator;

/** Tells commas within numbers from commas between them. */
final class DecimalCommas {
    private DecimalCommas() {}

    /**
     * Whether commas are decimal marks: 0,145 may be one number or two. The names above it tell; else zeros after the
     * comma do, or a single digit before it.
     */
    static boolean areIn(TextStart start) {
        List<String> body = start.body();
        List<String> words = body.stream()
                .flatMap(line -> Separator.SPACE.split(line).stream())
                .filter(word -> word.contains(","))
                .toList();
        long others = words.stream()
                .filter(word -> !word.matches("-?\\d+,\\d+([eE][-+]?\\d+)?"))
                .count();
        if (10 * others > words.size()) {
            return false;
        }
        if (words.size() > body.size()
                || body.stream().allMatch(line -> line.strip().contains(" "))) {
            return true;
        }
        Optional<String> names = start.texts().stream()
                .takeWhile(text -> !text.strip().matches("[-\\d,]+"))
                .filter(text -> !TextLines.isComment(text))
                .reduce((one, next) -> next);
        if (words.stream().anyMatch(word -> word.matches("-0,.*|.*,0\\d+"))
                || names.filter(TextPreamble::isUnit).isPresent()) {
            return true;
        }
        // A sketch that prints two numbers may have greeted first.
        boolean counting = words.size() > 20
                && IntStream.range(1, words.size())
                        .allMatch(at -> Cells.number(words.get(at)) > Cells.number(words.get(at - 1)));
        return !counting
                && names.filter(text -> text.contains(",")).isEmpty()
                && (names.isPresent() || words.stream().allMatch(word -> word.matches("-?\\d,.*")));
    }
}
