package org.beatbench.formats.printed.lines;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.formats.text.lines.Cells;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.CommonLabel;

/** Decides which lines of a file are results. */
final class LineSorter {
    private static final String ASK_PATTERN =
            "say where the fields are with a pattern, such as --pattern 'Beat at {sample}: {label} ({score})'";
    private static final Pattern WORDS = Pattern.compile("\\p{L}[\\p{L}_-]*+|\\?");

    private final Path file;
    private final Labels labels;
    private final List<PrintedLine> lines;
    private final boolean regular;
    private final List<SortedLine> labelled = new ArrayList<>();
    private final List<SortedLine> unlabelled = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    LineSorter(Path file, List<PrintedLine> all, Optional<LinePattern> pattern, Labels labels) {
        this.file = file;
        this.labels = labels;
        List<PrintedLine> unscored = new ArrayList<>();
        lines = pattern.isPresent() ? all : ClassLists.reduced(all, labels, this::requireKnown, unscored::add);
        if (!unscored.isEmpty()) {
            warnings.add(file + ": the classes' probabilities are missing in "
                    + Decimal.counted(unscored.size(), "result") + ", first on line "
                    + unscored.get(0).number() + "; such a result has no label, and is left out");
        }
        Optional<Table> table = pattern.isPresent() ? Optional.empty() : Table.find(lines, labels);
        regular = table.isPresent() || pattern.isPresent();
        Map<String, Field> announced = new LinkedHashMap<>();
        for (PrintedLine line :
                lines.subList(table.map(found -> found.headingIndex() + 1).orElse(0), lines.size())) {
            if (line.playedRate().isPresent()
                    || (table.isPresent()
                            && (table.get().isHeading(line.text())
                                    || table.get()
                                            .separator()
                                            .split(line.text())
                                            .isEmpty()))) {
                continue;
            }
            Roles roles = pattern.isPresent()
                    ? pattern.get().roles(line.text(), labels)
                    : Roles.of(
                            table.map(found -> found.fields(line.text()))
                                    .orElseGet(() -> Words.of(line.text(), labels)),
                            labels);
            if (roles.label().isEmpty()) {
                unlabelled.add(new SortedLine(line, roles));
                if (roles.places().values().stream().anyMatch(PlaceFields::namesTime)) {
                    announced.putAll(roles.places());
                }
            } else {
                // Some firmware prints a beat's place, and its label on a later line.
                Map<String, Field> places = new LinkedHashMap<>(roles.places());
                announced.forEach(
                        (key, field) -> places.putIfAbsent(key.startsWith("#") ? "announced" + key : key, field));
                labelled.add(new SortedLine(
                        line, regular ? roles : new Roles(roles.label(), roles.rank(), roles.score(), places)));
                announced.clear();
            }
        }
    }

    Printout sort() {
        int best = labelled.stream()
                .mapToInt(read -> read.roles().rank())
                .boxed()
                .collect(Collectors.groupingBy(rank -> rank, Collectors.counting()))
                .entrySet()
                .stream()
                .filter(count -> 20 * count.getValue() >= labelled.size() || count.getValue() >= 20)
                .mapToInt(Map.Entry::getKey)
                .max()
                .orElse(0);
        // Weaker labels are dropped: beside a prediction, "Class 2: 0.01" is no result, and beside any label, neither
        // is "Normal=9 PVC=3".
        List<SortedLine> candidates = labelled.stream()
                .filter(read -> read.roles().rank() >= best
                        || (read.roles().rank() > 0
                                && Double.isNaN(Cells.number(read.roles().label()))))
                .toList();
        if (candidates.isEmpty()) {
            throw new BadInputException(
                    file,
                    "no line holds a label such as N, Normal, PVC, PAC or AF" + (regular ? " in that form" : "") + "; "
                            + ASK_PATTERN);
        }
        Map<SortedLine, Field> places = PlaceFields.of(candidates).orElseGet(() -> stamps(candidates));
        List<Printout.Result> results = byProbability(results(places));
        warnOfOthers(places);
        return new Printout(
                file,
                results,
                commonest(places.values().stream().map(Clock::of)),
                lines.get(0).playedRate(),
                places.keySet().stream()
                        .flatMap(read -> read.roles().score().stream())
                        .map(Field::key)
                        .findFirst()
                        .orElse(""),
                false,
                List.copyOf(warnings));
    }

    /**
     * Places the results by the stamps in front of their lines. Lines of the commonest form count, and so do others
     * whose label never comes in that form, such as alarms.
     */
    private Map<SortedLine, Field> stamps(List<SortedLine> reads) {
        String usual = commonest(reads.stream().map(SortedLine::form));
        List<String> usualLabels = reads.stream()
                .filter(read -> read.form().equals(usual))
                .map(read -> read.roles().label())
                .distinct()
                .toList();
        // A lone letter elsewhere is more likely a unit, as in "Battery 3.7 V".
        Predicate<String> isAlarm = label -> label.length() > 1
                && labels.knows(label)
                && usualLabels.stream().noneMatch(other -> labels.meaning(other).equals(labels.meaning(label)));
        Map<SortedLine, Field> places = new LinkedHashMap<>();
        reads.stream()
                .filter(read -> regular
                        || read.form().equals(usual)
                        || isAlarm.test(read.roles().label()))
                .forEach(read -> read.line().stamp().ifPresent(stamp -> places.put(read, stamp)));
        if (places.isEmpty()) {
            throw new BadInputException(
                    file,
                    "its results, such as " + at(reads.get(0).line())
                            + ", have no sample or time that rises from line to line; print one with each label and keep them in time order, or have 'beatbench board drive' note it");
        }
        return places;
    }

    private static <T> T commonest(Stream<T> values) {
        return Collections.max(
                        values.collect(Collectors.groupingBy(value -> value, LinkedHashMap::new, Collectors.counting()))
                                .entrySet(),
                        Map.Entry.comparingByValue())
                .getKey();
    }

    private List<Printout.Result> results(Map<SortedLine, Field> places) {
        List<Printout.Result> results = new ArrayList<>();
        // Beside n or v, an f is the class F in lower case, and not WFDB's fusion with a paced beat.
        boolean lowerCase =
                places.keySet().stream().anyMatch(read -> read.roles().label().matches("[nsvq]"));
        int doubled = 0;
        double last = Double.NEGATIVE_INFINITY;
        for (Map.Entry<SortedLine, Field> entry : places.entrySet()) {
            SortedLine read = entry.getKey();
            double place = entry.getValue().number();
            boolean isLast = read.line().equals(lines.get(lines.size() - 1));
            if ((!labels.knows(read.roles().label()) || place < last)
                    && isLast
                    && !results.isEmpty()
                    && read.line().text().length()
                            < results.get(results.size() - 1).line().text().length()) {
                warnings.add(file + ": " + at(read.line()) + " looks cut short, and is left out");
                continue;
            }
            requireKnown(read.line(), read.roles().label());
            // A clock of the day may pass midnight.
            place += entry.getValue().text().contains(":") && last - place > 43_200
                    ? 86_400 * Math.rint((last - place) / 86_400)
                    : 0;
            if (place < last) {
                throw new BadInputException(
                        file,
                        "at " + at(read.line())
                                + " the time steps back; if the device restarted or the file holds several records, keep one run in it");
            }
            String printed = read.roles().label();
            Optional<CommonLabel> label = labels.meaning(lowerCase && printed.equals("f") ? "F" : printed);
            doubled += label.isPresent() && place == last ? 1 : 0;
            if (label.isPresent() && place > last) {
                results.add(new Printout.Result(
                        read.line(),
                        place,
                        label.get(),
                        read.roles()
                                .score()
                                .map(score -> score.number() / (score.unit().equals("%") ? 100 : 1))
                                .orElse(Double.NaN)));
                last = place;
            }
        }
        if (doubled > 0) {
            warnings.add(file + ": " + Decimal.grouped(doubled)
                    + " results have the sample or time of the one before, and are left out");
        }
        if (results.isEmpty()) {
            throw new BadInputException(file, "the mapping ignores all of its results");
        }
        return results;
    }

    /**
     * Relabels the results if every line names the same abnormal class and at least a tenth have a low score. That
     * score is then the class's probability.
     */
    private List<Printout.Result> byProbability(List<Printout.Result> results) {
        CommonLabel only = results.get(0).label();
        List<Printout.Result> scored =
                results.stream().filter(result -> !Double.isNaN(result.score())).toList();
        if (only == CommonLabel.NORMAL
                || 2 * scored.size() <= results.size()
                || !results.stream().allMatch(result -> result.label() == only)
                || scored.stream().anyMatch(result -> result.score() > 1)
                || 10 * scored.stream().filter(result -> result.score() < 0.2).count() < scored.size()) {
            return results;
        }
        if (scored.size() < results.size()) {
            warnings.add(file + ": the score is missing in " + Decimal.grouped(results.size() - scored.size())
                    + " of its " + Decimal.grouped(results.size()) + " results, which are left out");
        }
        warnings.add(
                file
                        + ": every result names the same class, so its score is taken for that class's probability, and 0.5 or less for normal");
        return scored.stream()
                .map(result -> new Printout.Result(
                        result.line(),
                        result.place(),
                        result.score() > 0.5 ? only : CommonLabel.NORMAL,
                        result.score()))
                .toList();
    }

    private void requireKnown(PrintedLine line, String label) {
        if (!labels.knows(label)) {
            throw new BadInputException(
                    file,
                    "line " + line.number() + ": the label " + BadInputException.quoted(label)
                            + " has no usual meaning; give it one with a mapping, such as --map "
                            + (Double.isNaN(Cells.number(label))
                                    ? BadInputException.quoted(label + "=ignore") + " or "
                                            + BadInputException.quoted(label + "=V")
                                    : "0=N,1=V")
                            + ". If that is not the label, " + ASK_PATTERN);
        }
    }

    /**
     * Warns of lines that were not taken for results. It fails for a line that differs from the results only in one
     * word, since that is an unknown label and must not pass for a missed beat.
     */
    private void warnOfOthers(Map<SortedLine, Field> places) {
        Set<String> forms = places.keySet().stream().map(SortedLine::form).collect(Collectors.toSet());
        for (SortedLine other : regular ? List.<SortedLine>of() : unlabelled) {
            if (!other.roles().places().isEmpty() || other.line().stamp().isPresent()) {
                WORDS.matcher(other.line().text())
                        .results()
                        .filter(word -> !Roles.isOtherMeasure(word.group())
                                && other.line().text().length() > word.group().length()
                                && forms.contains(
                                        PrintedLine.formOf(other.line().text().substring(0, word.start())
                                                        + other.line().text().substring(word.end()))
                                                .replaceAll("\\s+", "")))
                        .findFirst()
                        .ifPresent(word -> requireKnown(other.line(), word.group()));
            }
        }
        List<PrintedLine> passed = Stream.concat(
                        labelled.stream().filter(read -> !places.containsKey(read)),
                        unlabelled.stream()
                                .filter(read -> regular
                                        && read.line().stamp().isEmpty()
                                        && read.line().text().matches(".*\\d.*")))
                .map(SortedLine::line)
                .sorted(Comparator.comparingLong(PrintedLine::number))
                .toList();
        if (!passed.isEmpty()) {
            warnings.add(
                    file + ": " + (passed.size() == 1 ? "1 line is" : Decimal.grouped(passed.size()) + " lines are")
                            + " not taken for a result; the first is " + at(passed.get(0)));
        }
    }

    private static String at(PrintedLine line) {
        return "line " + line.number() + ", "
                + BadInputException.quoted(line.text().strip());
    }
}
