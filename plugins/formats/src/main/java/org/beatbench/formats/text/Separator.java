package org.beatbench.formats.text;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds what stands between the cells of a table. */
final class Separator {
    private Separator() {}

    /** Returns the separator, or a line feed if each line is one cell. {@code body} are lines that surely hold data. */
    static char of(List<TextLines.Line> lines, List<String> body) {
        for (char mark : "\t;|,".toCharArray()) {
            if (most(body, line -> line.replaceAll("\"[^\"]*\"", "").indexOf(mark) >= 0)
                    && (mark != ',' || !hasDecimalCommas(lines, body))
                    && (mark != '\t' || !isPadded(body))) {
                return mark;
            }
        }
        return most(body, line -> line.strip().matches(".*\\s.*") && !Cells.isNumber(line.strip())) ? ' ' : '\n';
    }

    private static boolean most(List<String> lines, Predicate<String> test) {
        return 2 * lines.stream().filter(test).count() > lines.size();
    }

    /** Whether tabs only pad the columns, as rdsamp's do: they come with spaces and never stand for an empty cell. */
    private static boolean isPadded(List<String> body) {
        return body.stream().allMatch(line -> line.contains(" \t") || line.contains("\t ") || line.startsWith("\t"));
    }

    /**
     * Whether commas are decimal marks: 0,145 may be one number or two. The names above it tell; else zeros after the
     * comma do, or a single digit before it.
     */
    private static boolean hasDecimalCommas(List<TextLines.Line> lines, List<String> body) {
        List<String> words = body.stream()
                .flatMap(line -> new Cells(' ').split(line).stream())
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
        Optional<String> names = lines.stream()
                .map(TextLines.Line::text)
                .takeWhile(text -> !text.strip().matches("[-\\d,]+"))
                .filter(text -> !TextLayout.isComment(text))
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
