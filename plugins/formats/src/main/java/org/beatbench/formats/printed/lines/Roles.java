package org.beatbench.formats.printed.lines;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The fields of one printed line, sorted by what they may be.
 *
 * @param label the text of its label; empty if it has none
 * @param rank how plainly that is the result: 3 for a prediction, 2 for another named label, 1 for a known word, 0 for
 *     a guess from numbers alone
 * @param places the numbers that may say where it is, by their keys or else by their order
 */
record Roles(String label, int rank, Optional<Field> score, Map<String, Field> places) {
    /** The prefix of a label that its line denies, as "AF: 0" does. */
    static final String DENIED = "no ";

    private static final Pattern PREDICTION = Pattern.compile("(^|_)(pred|predicted|prediction|inference_result)(_|$)");
    private static final Pattern LABEL = Field.ending(
            "(class|label|cls|category)(_?(id|idx|index|name|no|is))?|type|symbol|result|output|diagnosis|decision|rhythm|annotation|classification|status|state|argmax|max_idx");
    private static final Pattern TRUTH =
            Pattern.compile("(^|_)(true|truth|ref|reference|expected|actual|gt|target)(_|$)");
    private static final Pattern SCORE = Pattern.compile(
            "(^|_)(conf|confidence|score|prob|probability|certainty|likelihood|err|error|mse|mae|loss|p$|y_max$)");
    private static final Pattern OTHER_MEASURE = Pattern.compile(
            "(^|_)(bpm|hr|rr|rate|inference|infer|invoke|latency|took|count|total|heap|battery|threshold|thr|amp|amplitude)(_|$)");

    static boolean isLabelKey(String key) {
        return rankOf(key) > 0;
    }

    static boolean isScoreKey(String key) {
        return SCORE.matcher(key).find();
    }

    private static int rankOf(String key) {
        return TRUTH.matcher(key).find() || isScoreKey(key)
                ? 0
                : PREDICTION.matcher(key).find() && !key.matches(".*(time|_ms|_us)")
                        ? 3
                        : LABEL.matcher(key).find() ? 2 : 0;
    }

    static Roles of(List<Field> given, Labels labels) {
        List<Field> stated = given.stream()
                .filter(field ->
                        !TRUTH.matcher(field.key()).find() && !field.text().isEmpty())
                .toList();
        Map<Field, String> shares = shares(stated, labels);
        List<Field> fields = shares.isEmpty()
                ? stated.stream().map(field -> flagged(field, labels)).toList()
                : stated;
        List<Field> numbers = fields.stream().filter(Field::isNumber).toList();
        boolean probabilities = shares.keySet().stream()
                .allMatch(field ->
                        field.number() >= 0 && field.number() <= (field.unit().equals("%") ? 100 : 1));
        Optional<Field> named = fields.stream()
                .filter(field -> rankOf(field.key()) > 0
                        && (field.isNumber()
                                ? field.number() == Math.rint(field.number())
                                : !field.key().matches(".*(status|state|type)") || labels.knows(field.text())))
                .max(Comparator.comparing((Field field) -> rankOf(field.key()))
                        .thenComparing(field -> !field.isNumber())
                        .thenComparing(field -> !field.key().matches(".*(status|state)")));
        Optional<Field> word = fields.stream()
                .filter(field -> !field.isNumber() && labels.knows(field.text()) && shares.isEmpty())
                .max(Comparator.comparing((Field field) -> !field.text().startsWith(DENIED))
                        .thenComparing(field -> field.text().length() > 1)
                        .thenComparing(field -> !field.text().equals("R"))
                        .thenComparing(
                                field -> Character.isUpperCase(field.text().charAt(0))));
        Optional<Field> likeliest = shares.keySet().stream().max(Comparator.comparingDouble(Field::number));
        boolean useNamed = named.isPresent()
                && (!named.get().isNumber()
                        || word.isEmpty()
                        || labels.knows(named.get().text()));
        Optional<Field> label = useNamed ? named : word;
        Optional<Field> score = numbers.stream()
                .filter(field -> isScoreKey(field.key()) && !shares.containsKey(field))
                .findFirst();
        if (score.isEmpty() && probabilities) {
            score = likeliest;
        }
        if (score.isEmpty() && label.isPresent() && shares.isEmpty()) {
            score = numbers.stream()
                    .filter(field -> field.from() > label.get().from() && isShare(field))
                    .findFirst();
        }
        Map<String, Field> places = new LinkedHashMap<>();
        for (Field field : numbers) {
            if (!label.equals(Optional.of(field))
                    && !score.equals(Optional.of(field))
                    && !shares.containsKey(field)
                    && !OTHER_MEASURE.matcher(field.key()).find()) {
                places.putIfAbsent(field.key().isEmpty() ? "#" + places.size() : field.key(), field);
            }
        }
        if (label.isPresent() || likeliest.isPresent()) {
            return new Roles(
                    label.map(Field::text).orElseGet(() -> requireNonNull(shares.get(likeliest.orElseThrow()))),
                    label.map(field -> Math.max(1, rankOf(field.key()))).orElse(probabilities ? 1 : 0),
                    score,
                    places);
        }
        return bare(numbers, places);
    }

    /** Turns a yes-or-no column, such as is_anomaly, into the label that it stands for. Other fields are unchanged. */
    private static Field flagged(Field field, Labels labels) {
        String name = field.key().replaceFirst("^(is|has)_|_(flag|detected)$", "");
        if (name.length() < 2 || !field.text().matches("(?i)[01]|true|false|yes|no") || !labels.knows(name)) {
            return field;
        }
        return new Field(
                "", (field.text().matches("(?i)0|false|no") ? DENIED : "") + name, "", field.from(), field.to());
    }

    /** Whether a word names something that a firmware prints beside its results, such as the heart rate. */
    static boolean isOtherMeasure(String word) {
        return OTHER_MEASURE.matcher(Field.keyOf(word)).find();
    }

    /** Whether a field is a probability or a percentage that no key gives another meaning. */
    private static boolean isShare(Field field) {
        return field.key().isEmpty()
                && (field.unit().equals("%")
                        || (field.unit().isEmpty() && field.text().matches("[01][.,]\\d+.*") && field.number() <= 1));
    }

    /**
     * Returns the probabilities or raw scores of two or more named classes, as in {@code N=0.97 PVC=0.02} or in columns
     * such as p_N, each with its class.
     */
    private static Map<Field, String> shares(List<Field> fields, Labels labels) {
        Map<Field, String> shares = new LinkedHashMap<>();
        for (int at = 0; at < fields.size(); at++) {
            Field field = fields.get(at);
            String name = field.key().isEmpty() && at > 0 && !fields.get(at - 1).isNumber()
                    ? fields.get(at - 1).text().replaceFirst("^" + DENIED, "")
                    : field.key().replaceFirst("^(p|prob|score)_", "").toUpperCase(Locale.ROOT);
            if (field.isNumber() && !name.isEmpty() && labels.knows(name)) {
                shares.put(field, name);
            }
        }
        return shares.size() > 1 ? shares : Map.of();
    }

    /**
     * Assigns roles in a line of numbers alone: a place, and then either a class number and perhaps a score, or a
     * probability for each class.
     */
    private static Roles bare(List<Field> numbers, Map<String, Field> places) {
        if (numbers.size() < 2
                || numbers.stream().anyMatch(field -> !field.key().isEmpty())) {
            return new Roles("", 0, Optional.empty(), places);
        }
        List<Field> rest = numbers.subList(1, numbers.size());
        Map<String, Field> first = Map.of("#0", numbers.get(0));
        if (rest.size() > 1
                && rest.stream().allMatch(Roles::isShare)
                && Math.abs(rest.stream().mapToDouble(Field::number).sum() - 1) < 0.05) {
            Field likeliest = Collections.max(rest, Comparator.comparingDouble(Field::number));
            return new Roles(Integer.toString(rest.indexOf(likeliest)), 0, Optional.of(likeliest), first);
        }
        return new Roles(
                rest.get(0).text().matches("\\d\\d?") ? rest.get(0).text() : "",
                0,
                rest.stream().skip(1).filter(Roles::isShare).findFirst(),
                first);
    }
}
