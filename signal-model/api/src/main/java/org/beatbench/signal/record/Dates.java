package org.beatbench.signal.record;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Reads a date in one of several forms. Its parts may have dashes, slashes, points or spaces between them. */
public final class Dates {
    private static final Map<String, DateTimeFormatter> FORMS = new ConcurrentHashMap<>();

    private Dates() {}

    /** Returns the date by the first form that fits. The forms are {@link DateTimeFormatter}'s patterns, with dashes. */
    public static Optional<LocalDate> parse(String text, String... forms) {
        for (String form : forms) {
            try {
                return Optional.of(
                        LocalDate.parse(text.replaceAll("[/. ]", "-"), FORMS.computeIfAbsent(form, Dates::formatter)));
            } catch (DateTimeParseException e) {
                // The next form may fit.
            }
        }
        return Optional.empty();
    }

    private static DateTimeFormatter formatter(String form) {
        return new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .appendPattern(form)
                .toFormatter(Locale.US)
                .withResolverStyle(ResolverStyle.STRICT);
    }
}
