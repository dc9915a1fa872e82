package org.beatbench.board.export;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Values as C source. */
final class CText {
    private static final int LINE = 100;

    private CText() {}

    /** Returns a name with nothing in it that could end a comment or a string. */
    static String word(String name) {
        return name.replaceAll("[^\\w .-]", "_");
    }

    static String quoted(String text) {
        return '"' + text.replaceAll("[^\\w .,/*()+-]", "_") + '"';
    }

    /** Returns a literal that a compiler reads back as the same float. */
    static String real(float value) {
        return value + "f";
    }

    static String reals(float[]... rows) {
        return list(Arrays.stream(rows)
                .flatMap(row -> IntStream.range(0, row.length).mapToObj(index -> real(row[index]))));
    }

    static String bytes(byte[]... rows) {
        return list(Arrays.stream(rows)
                .flatMap(row -> IntStream.range(0, row.length).mapToObj(index -> Byte.toUnsignedInt(row[index]))));
    }

    /** Returns an initialiser, in as many lines as it needs. */
    static String list(Stream<?> values) {
        StringBuilder text = new StringBuilder("{");
        values.forEachOrdered(value -> text.append(
                        text.length() == 1 ? "" : text.length() - text.lastIndexOf("\n") > LINE ? ",\n    " : ", ")
                .append(value));
        return text.append('}').toString();
    }
}
