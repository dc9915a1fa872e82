package org.beatbench.formats.printed.lines;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.SettingException;

/**
 * An example line in which the fields are replaced by their roles, as in {@code Beat 3 at {sample}: {label} ({score})}.
 * A number or {@code {}} in it stands for anything there, and what follows its last role is not looked at.
 */
public final class LinePattern {
    /** The roles that say where a result lies. */
    public static final Map<String, Clock> PLACES = Map.of(
            "sample",
            Clock.SAMPLES,
            "s",
            Clock.SECONDS,
            "ms",
            Clock.MILLISECONDS,
            "us",
            Clock.MICROSECONDS,
            "time",
            Clock.UNKNOWN);

    private static final String NUMBER = "-?\\d++(?::\\d\\d){0,2}+(?:\\.\\d++)?+(?:[eE][-+]?\\d++)?+";
    private static final Pattern PIECE = Pattern.compile("\\{(\\w*)}|(" + NUMBER + ")|(\\s+)|.");
    private static final int LONGEST = 400;

    private final Pattern pattern;
    private final List<String> roles = new ArrayList<>();

    public LinePattern(String text) {
        StringBuilder form = new StringBuilder();
        List<MatchResult> pieces = PIECE.matcher(text.strip()).results().toList();
        int last = IntStream.range(0, pieces.size())
                .filter(i -> pieces.get(i).group(1) != null)
                .max()
                .orElse(0);
        for (MatchResult piece : pieces.subList(0, Math.min(pieces.size(), last + 1))) {
            String role = piece.group(1);
            if (role == null) {
                form.append(
                        piece.group(2) != null
                                ? "\\s*+" + NUMBER
                                : piece.group(3) != null ? "\\s*+" : Pattern.quote(piece.group()));
            } else if (role.isEmpty()) {
                form.append("[^,;|\\t]*?");
            } else {
                roles.add(role);
                form.append(
                        switch (role) {
                            case "label" ->
                                "\\s*+([\\p{L}\\d_/]++(?:[ -]\\p{L}++){0,3}"
                                        + (piece.end() == pieces.get(last).end() ? ")" : "?)");
                            case "score" -> "\\s*+((?>" + NUMBER + "|[^\\s,;|)\\]}%\"]*+))";
                            default -> "\\s*+(" + NUMBER + ")";
                        });
            }
        }
        long places = roles.stream().filter(PLACES::containsKey).count();
        if (text.length() > LONGEST
                || Collections.frequency(roles, "label") != 1
                || places > 1
                || roles.size() - places - 1 != (roles.contains("score") ? 1 : 0)) {
            throw new SettingException(
                    "a pattern is a line with {label} in it, and perhaps {score} and one of {sample}, {s}, {ms}, {us} and {time}; {} stands for any other field");
        }
        pattern = Pattern.compile("\\s*+" + form);
    }

    /** Returns the numbers and words of a line, from which a user picks the fields. */
    public static List<Field> fieldsOf(String line, Labels labels) {
        List<Field> known = Words.of(line, labels);
        Stream<Field> others = Pattern.compile("\\p{L}[\\p{L}\\d_]*")
                .matcher(line)
                .results()
                .filter(word ->
                        known.stream().noneMatch(field -> field.from() < word.end() && word.start() < field.to()))
                .map(word -> new Field("", word.group(), "", word.start(), word.end()));
        return Stream.concat(known.stream(), others)
                .sorted(Comparator.comparingInt(Field::from))
                .toList();
    }

    /** Makes a pattern's text from a line, by replacing the picked fields with their roles. */
    public static String of(String line, Map<Field, String> picked) {
        StringBuilder text = new StringBuilder(line);
        picked.entrySet().stream()
                .sorted(Comparator.comparingInt(pick -> -pick.getKey().from()))
                .forEach(
                        pick -> text.replace(pick.getKey().from(), pick.getKey().to(), "{" + pick.getValue() + "}"));
        return text.toString();
    }

    Roles roles(String line, Labels labels) {
        Matcher match = pattern.matcher(line);
        if (!match.lookingAt()) {
            return new Roles("", 0, Optional.empty(), Map.of());
        }
        Map<String, Field> places = new HashMap<>();
        Optional<Field> score = Optional.empty();
        for (int index = 0; index < roles.size(); index++) {
            Field field = new Field(
                    roles.get(index),
                    match.group(index + 1),
                    line.startsWith("%", match.end(index + 1)) ? "%" : "",
                    0,
                    0);
            if (PLACES.containsKey(field.key())) {
                places.put(field.key(), field);
            }
            score = field.key().equals("score") ? Optional.of(field) : score;
        }
        // A label at the pattern's end also matches the words after it, so drop them until it is a known one.
        String label = match.group(roles.indexOf("label") + 1);
        while (!labels.knows(label) && label.contains(" ")) {
            label = label.substring(0, label.lastIndexOf(' '));
        }
        return new Roles(label, 3, score, places);
    }
}
