package org.beatbench.formats.arrays;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.beatbench.formats.binary.StoredNumbers;

/** One named value of a file of arrays. A field of a structure has the structure's name and a dot before its own. */
sealed interface Variable {
    int MOST = 10_000;

    String name();

    /** The name without that of any structure. */
    default String ownName() {
        return name().substring(name().lastIndexOf('.') + 1);
    }

    /** The rows of a character array, or the strings of a list. */
    record Text(String name, List<String> rows) implements Variable {}

    /**
     * An array of numbers.
     *
     * @param shape its dimensions
     * @param lines the series along the longest dimension; empty if more than two dimensions are above 1, or if there
     *     are more than 512 series
     */
    record Numbers(String name, List<Long> shape, List<StoredNumbers> lines) implements Variable {
        static final int MOST_LINES = 512;

        /**
         * Makes an array of these elements, as far as the file holds them. MATLAB lets the first index run fastest, and
         * NumPy the last.
         */
        static Numbers stored(String name, List<Long> shape, boolean firstFastest, StoredNumbers.Strided elements) {
            List<Long> sizes =
                    new ArrayList<>(shape.stream().filter(size -> size != 1).toList());
            if (!firstFastest) {
                Collections.reverse(sizes);
            }
            long inner = sizes.isEmpty() ? 1 : sizes.get(0);
            long outer = sizes.size() < 2 ? 1 : sizes.get(1);
            long count = Math.min(inner, outer);
            List<StoredNumbers> lines = new ArrayList<>();
            for (long line = 0; sizes.size() <= 2 && count <= MOST_LINES && line < count; line++) {
                lines.add(
                        inner >= outer
                                ? elements.part(
                                        line * inner, 1, Math.max(0, Math.min(inner, elements.length() - line * inner)))
                                : elements.part(line, inner, Math.min(outer, elements.length() / inner)));
            }
            return new Numbers(name, shape, lines);
        }

        /** Returns the length of each line according to the shape; a file that is cut short holds less. */
        long announced() {
            return shape.stream().mapToLong(Long::longValue).max().orElse(1);
        }

        OptionalDouble scalar() {
            return announced() == 1 && lines.size() == 1 && lines.get(0).length() == 1
                    ? OptionalDouble.of(lines.get(0).read(0, 1)[0])
                    : OptionalDouble.empty();
        }

        String describe() {
            return shape.isEmpty() ? "1" : shape.stream().map(String::valueOf).collect(Collectors.joining(" × "));
        }
    }
}
