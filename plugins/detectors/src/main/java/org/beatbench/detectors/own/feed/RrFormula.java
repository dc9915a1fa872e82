package org.beatbench.detectors.own.feed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.SettingException;

/**
 * One value of a model's RR input: arithmetic on numbers and on measures of the intervals, such as {@code before/mean}.
 */
public final class RrFormula {
    /** The intervals around a beat, in seconds. {@code near} are those of the model's window, or else the last ten. */
    record Around(double before, double after, double[] near, double recordMean) {}

    private static final Map<String, ToDoubleFunction<Around>> MEASURES = new TreeMap<>(Map.of(
            "before",
            Around::before,
            "after",
            Around::after,
            "record",
            Around::recordMean,
            "mean",
            around -> StatUtils.mean(around.near),
            "sdnn",
            around -> Math.sqrt(StatUtils.variance(around.near)),
            "rmssd",
            around -> Math.sqrt(
                    changes(around).map(change -> change * change).average().orElse(0)),
            "pnn50",
            around -> shareAbove(around, 0.05),
            "pnn20",
            around -> shareAbove(around, 0.02),
            "sd1",
            around -> Math.sqrt(changeVariance(around) / 2),
            "sd2",
            around -> Math.sqrt(Math.max(0, 2 * StatUtils.variance(around.near) - changeVariance(around) / 2))));

    private static final Pattern TOKEN = Pattern.compile("\\d+\\.?\\d*|\\.\\d+|[a-z]\\w*|\\S");
    private static final int LONGEST = 200;

    private final String text;
    private final Deque<String> tokens;

    private RrFormula(String text) {
        this.text = text;
        tokens = TOKEN.matcher(text.toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toCollection(ArrayDeque::new));
    }

    public static String names() {
        return String.join(", ", MEASURES.keySet());
    }

    static ToDoubleFunction<Around> parse(String text) {
        RrFormula formula = new RrFormula(text);
        formula.require(text.length() <= LONGEST);
        ToDoubleFunction<Around> value = formula.sum();
        formula.require(formula.tokens.isEmpty());
        return value;
    }

    private ToDoubleFunction<Around> sum() {
        ToDoubleFunction<Around> value = product();
        while (isNext("+") || isNext("-")) {
            value = joined(value, tokens.remove(), product());
        }
        return value;
    }

    private ToDoubleFunction<Around> product() {
        ToDoubleFunction<Around> value = term();
        while (isNext("*") || isNext("/")) {
            value = joined(value, tokens.remove(), term());
        }
        return value;
    }

    private ToDoubleFunction<Around> term() {
        require(!tokens.isEmpty());
        String token = tokens.remove();
        if (token.equals("-")) {
            return joined(around -> 0, token, term());
        }
        if (token.equals("(")) {
            ToDoubleFunction<Around> inner = sum();
            require(")".equals(tokens.poll()));
            return inner;
        }
        if (token.matches("\\.?\\d.*")) {
            double number = Double.parseDouble(token);
            return around -> number;
        }
        require(MEASURES.containsKey(token));
        return requireNonNull(MEASURES.get(token));
    }

    private static ToDoubleFunction<Around> joined(
            ToDoubleFunction<Around> left, String sign, ToDoubleFunction<Around> right) {
        return around -> {
            double a = left.applyAsDouble(around);
            double b = right.applyAsDouble(around);
            return switch (sign) {
                case "+" -> a + b;
                case "-" -> a - b;
                case "*" -> a * b;
                default -> a / b;
            };
        };
    }

    private boolean isNext(String token) {
        return token.equals(tokens.peek());
    }

    private void require(boolean holds) {
        if (!holds) {
            throw new SettingException("in rr, " + BadInputException.quoted(text)
                    + " is no formula of numbers, + - * / ( ) and " + names());
        }
    }

    private static DoubleStream changes(Around around) {
        return IntStream.range(1, around.near.length).mapToDouble(i -> around.near[i] - around.near[i - 1]);
    }

    private static double changeVariance(Around around) {
        return around.near.length < 2 ? 0 : StatUtils.variance(changes(around).toArray());
    }

    private static double shareAbove(Around around, double seconds) {
        return changes(around)
                .map(change -> Math.abs(change) > seconds ? 1 : 0)
                .average()
                .orElse(0);
    }
}
