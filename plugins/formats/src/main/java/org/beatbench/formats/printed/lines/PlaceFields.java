package org.beatbench.formats.printed.lines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds which of the numbers on the result lines says where each result lies. */
final class PlaceFields {
    private PlaceFields() {}

    /** Returns the field that places each line; empty if no number rises from line to line. */
    static Optional<Map<SortedLine, Field>> of(List<SortedLine> reads) {
        return placeKey(reads).map(key -> ownPlaces(reads, key));
    }

    /**
     * Returns the key of a number that at least a third of the results have, and that rises without merely counting
     * them. A key that names a sample or a time is preferred.
     */
    private static Optional<String> placeKey(List<SortedLine> reads) {
        Map<String, List<Field>> byKey = new LinkedHashMap<>();
        reads.forEach(read -> read.roles()
                .places()
                .forEach((key, field) ->
                        byKey.computeIfAbsent(key, absent -> new ArrayList<>()).add(field)));
        return byKey.entrySet().stream()
                .filter(entry -> 3 * entry.getValue().size() >= reads.size() && isPlace(entry.getValue()))
                .max(Comparator.comparingInt(entry -> {
                    Field field = entry.getValue().get(0);
                    return Clock.of(field) == Clock.SAMPLES ? 2 : namesTime(field) ? 1 : 0;
                }))
                .map(Map.Entry::getKey);
    }

    static boolean namesTime(Field field) {
        return Clock.of(field) != Clock.UNKNOWN
                || field.key().matches("(.*_)?(t|ts|time|timestamp|time_stamp|elapsed)");
    }

    private static boolean isPlace(List<Field> fields) {
        double[] values = fields.stream().mapToDouble(Field::number).toArray();
        double[] steps = IntStream.range(1, values.length)
                .mapToDouble(i -> values[i] - values[i - 1])
                .toArray();
        boolean counts = steps.length > 1
                && Arrays.stream(steps).filter(step -> step == 1).count() > 0.8 * steps.length
                && (Clock.of(fields.get(0)) == Clock.SAMPLES || !namesTime(fields.get(0)));
        return !counts && Arrays.stream(steps).filter(step -> step > 0).count() >= 0.8 * steps.length;
    }

    /**
     * Returns each line's field with this key. A line without it, such as an alarm, counts if one of its numbers lies
     * between its neighbours' places.
     */
    private static Map<SortedLine, Field> ownPlaces(List<SortedLine> reads, String key) {
        Map<SortedLine, Field> places = new LinkedHashMap<>();
        double[] next = new double[reads.size() + 1];
        next[reads.size()] = Double.POSITIVE_INFINITY;
        for (int i = reads.size() - 1; i >= 0; i--) {
            Field keyed = reads.get(i).roles().places().get(key);
            next[i] = keyed == null ? next[i + 1] : keyed.number();
        }
        Map<String, Long> forms =
                reads.stream().collect(Collectors.groupingBy(SortedLine::form, Collectors.counting()));
        double last = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < reads.size(); i++) {
            boolean recurs = forms.getOrDefault(reads.get(i).form(), 0L) > 1;
            Map<String, Field> own = reads.get(i).roles().places();
            double from = last;
            double to = next[i + 1];
            Optional<Field> place = Optional.ofNullable(own.get(key));
            if (place.isEmpty() && (recurs || Double.isFinite(from))) {
                place = own.values().stream()
                        .filter(field -> field.number() > from && field.number() < to)
                        .findFirst();
            }
            if (place.isPresent()) {
                places.put(reads.get(i), place.get());
                last = place.get().number();
            }
        }
        return places;
    }
}
