package org.beatbench.formats.text.serial;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Watches a sketch's lines for the form that carries the samples, so that a status line such as {@code BPM: 72} never
 * becomes one.
 */
public final class FormChoice {
    /** How a field has behaved so far. An ECG goes up and down, unlike a clock, a counter or a plotter's limit. */
    private static final class Course {
        private int lines;
        private int rises;
        private int falls;
        private double last;

        void add(double value) {
            rises += lines > 0 && value > last ? 1 : 0;
            falls += lines > 0 && value < last ? 1 : 0;
            last = value;
            lines++;
        }

        /** Whether the field rises and falls about equally often. A counter that wraps around falls too, but seldom. */
        boolean swings() {
            return Math.min(rises, falls) > 1 && 10 * Math.min(rises, falls) >= Math.max(rises, falls);
        }
    }

    private final String wanted;
    private final int decidingLines;
    private final Map<LineForm, Course> courses = new LinkedHashMap<>();

    /** Starts a choice. {@code wanted} is a field's label, its place in the line from 1, or empty for any field. */
    public FormChoice(String wanted, int decidingLines) {
        this.wanted = wanted;
        this.decidingLines = decidingLines;
    }

    /** Returns whether one of this line's fields has now gone up and down for long enough to decide. */
    public boolean see(String line) {
        List<LineFields.Field> fields = LineFields.of(line);
        boolean known = false;
        for (int index = 0; index < fields.size(); index++) {
            if (isAllowed(fields.get(index), index)) {
                Course course = courses.computeIfAbsent(LineForm.of(fields, index), absent -> new Course());
                course.add(fields.get(index).number());
                known |= course.lines >= decidingLines && course.swings();
            }
        }
        return known;
    }

    private boolean isAllowed(LineFields.Field field, int index) {
        return !Double.isNaN(field.number())
                && (wanted.isEmpty()
                        || wanted.equals(Integer.toString(index + 1))
                        || wanted.equalsIgnoreCase(field.label()));
    }

    /**
     * Returns the form whose sample field is named like an ECG, or else the first that goes up and down. It is empty
     * until some form has had {@code fewestLines}.
     */
    public Optional<LineForm> best(int fewestLines) {
        int most =
                courses.values().stream().mapToInt(course -> course.lines).max().orElse(0);
        // A plotter's lines take turns, so several forms may be about as common. A counter at start-up may even be
        // commoner.
        return courses.entrySet().stream()
                .filter(known -> most >= fewestLines && 3 * known.getValue().lines >= 2 * Math.min(most, decidingLines))
                .max(Comparator.comparing((Map.Entry<LineForm, Course> known) ->
                                known.getKey().isOfTheHeart())
                        .thenComparing(known -> known.getValue().swings())
                        .thenComparing(known -> 10 * known.getValue().rises < 9 * known.getValue().lines))
                .map(Map.Entry::getKey);
    }
}
