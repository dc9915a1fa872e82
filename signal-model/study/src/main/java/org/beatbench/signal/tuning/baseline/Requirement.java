package org.beatbench.signal.tuning.baseline;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.detect.Figures;

/** A floor or a ceiling for one of a detector's figures, such as {@code v_se>=90}. */
public record Requirement(String key, String relation, double limit) {
    private static final Pattern TEXT = Pattern.compile("\\s*([\\w]+)\\s*([<>]=?)\\s*(-?\\d*\\.?\\d+)\\s*%?\\s*");

    public static Requirement parse(String text) {
        Matcher parts = TEXT.matcher(text);
        if (!parts.matches()) {
            throw new SettingException(
                    "--require takes a figure, one of >=, >, <= and <, and a number, in quotes for the shell, such as 'v_se>=90'; not '"
                            + text + "'");
        }
        return new Requirement(
                parts.group(1).toLowerCase(Locale.ROOT), parts.group(2), Double.parseDouble(parts.group(3)));
    }

    /**
     * Says why the first evaluation that has the figure fails it; empty if it is met. A figure that is not defined
     * fails.
     */
    public Optional<String> failure(List<Figures> evaluations) {
        List<Figures.Metric> all = evaluations.stream()
                .flatMap(figures -> figures.metrics().stream())
                .toList();
        double value = all.stream()
                .filter(metric -> metric.id().equals(key))
                .findFirst()
                .orElseThrow(() -> new SettingException("--require names " + key + ", but this detector's figures are "
                        + all.stream().map(Figures.Metric::id).distinct().collect(Collectors.joining(", "))))
                .ours();
        boolean met = (relation.endsWith("=") && value == limit)
                || (relation.startsWith(">") ? value > limit : value < limit);
        return met
                ? Optional.empty()
                : Optional.of(
                        key + " is " + (Double.isNaN(value) ? "not defined on these records" : Decimal.fixed(value, 3))
                                + ", and must be " + relation + " " + Decimal.exact(limit));
    }
}
