package org.beatbench.signal.study.exchange;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.beatbench.signal.annotation.AnnotationType;

/**
 * Reads the beat labels of one file of decisions. WFDB tells n from N and f from F, and people who type them seldom do,
 * so a lower-case letter is read by how the rest of its file is written.
 */
final class TypedLabels {
    private final boolean hasCapitals;

    /** Whether some label, such as v, is a beat's symbol only as a capital. */
    private final boolean ignoresCase;

    TypedLabels(List<String> labels) {
        hasCapitals = labels.stream().anyMatch(label -> label.matches("[A-Z]"));
        ignoresCase = labels.stream()
                .anyMatch(label ->
                        AnnotationType.beat(label).isEmpty() && capital(label).isPresent());
    }

    /**
     * Returns the symbol that a label means, which may also be given as a type's name.
     *
     * @param attested whether there is a reason to expect a rare type, such as that the record's reference has it
     */
    String symbol(String label, Predicate<AnnotationType> attested) {
        AnnotationType capital = capital(label).orElse(null);
        AnnotationType exact = AnnotationType.beat(label).orElse(capital);
        if (exact == null) {
            return AnnotationType.beats()
                    .filter(type -> type.description().equalsIgnoreCase(label))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException(
                            "the label '" + label + "' is no beat's symbol, such as N, S, V, F or Q"))
                    .symbol();
        }
        if (capital == null || capital.equals(exact)) {
            return exact.symbol();
        }
        if (ignoresCase && !hasCapitals) {
            return capital.symbol();
        }
        if (attested.test(exact) || (hasCapitals && !ignoresCase && !label.matches("[nf]"))) {
            return exact.symbol();
        }
        throw new IllegalArgumentException("the label '" + label + "' is WFDB's symbol for '" + exact.description()
                + "', and " + capital.symbol() + " that for '" + capital.description() + "'; write " + capital.symbol()
                + ", or the name of the type that you mean");
    }

    private static Optional<AnnotationType> capital(String label) {
        // P is the key for a paced beat, and no beat's symbol.
        return label.equalsIgnoreCase("P")
                ? Optional.of(AnnotationType.PACED)
                : AnnotationType.beat(label.toUpperCase(Locale.ROOT));
    }
}
