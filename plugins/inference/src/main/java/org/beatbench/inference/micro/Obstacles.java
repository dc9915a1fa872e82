package org.beatbench.inference.micro;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.beatbench.signal.BadInputException;

/** Collects every reason why a model cannot run, so that one error message can name them all. */
final class Obstacles {
    private record Place(int layer, String operator) {}

    private final Map<String, List<Place>> byReason = new LinkedHashMap<>();

    void add(int layer, String operator, String reason) {
        byReason.computeIfAbsent(reason, key -> new ArrayList<>()).add(new Place(layer, operator));
    }

    void requireNone() {
        if (!byReason.isEmpty()) {
            throw new BadInputException("the micro engine cannot run "
                    + byReason.entrySet().stream()
                            .map(entry -> words(entry.getValue()) + ": " + entry.getKey())
                            .collect(Collectors.joining("; nor ")));
        }
    }

    private static String words(List<Place> places) {
        Place first = places.get(0);
        return places.size() == 1
                ? "layer " + first.layer + ", " + first.operator
                : places.size() + " layers from layer " + first.layer + " on ("
                        + places.stream().map(Place::operator).distinct().collect(Collectors.joining(", ")) + ")";
    }
}
