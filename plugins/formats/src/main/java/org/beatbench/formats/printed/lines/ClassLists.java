package org.beatbench.formats.printed.lines;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Firmware such as Edge Impulse's prints a line for each class. This keeps the likeliest line of each such list. */
final class ClassLists {
    private static final Pattern ENTRY = Pattern.compile(
            "\\s*(\\p{L}[\\p{L}\\d_ /-]{0,40}?)\\s*[:=]\\s*(-?\\d{1,3}\\.\\d+|\\d{1,3}(?=\\s*%))\\s*(%?)");

    /** Matches the score of a separate model, with which Edge Impulse ends the list. It is no class. */
    private static final Pattern ANOMALY = Pattern.compile("(?i)\\s*anomaly (score|prediction)\\b");

    /** Matches the timing line with which Edge Impulse begins the list. One of its stages is called "anomaly". */
    private static final Pattern TIMING = Pattern.compile("\\s*(Predictions \\(|Timing: )DSP\\b");

    /** Matches a class with its probability, which is the second group unless it is missing. */
    private static final Pattern PAIR = Pattern.compile(
            "(?i)(class \\d+|\\p{L}[\\p{L}_]*+)\"?\\s*[:=]\\s*\"?(?:(-?\\d)|(?:-?nan|-?inf|ovf|#?n/a|null|#DIV/0!)(?!\\p{L})%?)");

    private record Entry(PrintedLine line, String name, double share) {}

    private ClassLists() {}

    /**
     * Returns the lines with each list reduced to its likeliest class. {@code winner} is told the line and the name of
     * each class that is kept, which need not be a known one. A list without numbers has no likeliest class, so it is
     * left out, and {@code unscored} is told its first line.
     */
    static List<PrintedLine> reduced(
            List<PrintedLine> lines,
            Labels labels,
            BiConsumer<PrintedLine, String> winner,
            Consumer<PrintedLine> unscored) {
        List<PrintedLine> kept = new ArrayList<>();
        for (int at = 0; at < lines.size(); ) {
            List<Entry> list = listAt(lines, at);
            int blank = unscoredLines(lines, at, labels);
            if (blank > 0) {
                unscored.accept(lines.get(at));
                at += blank;
            } else if (list.size() > 1
                    && list.stream().anyMatch(entry -> labels.knows(entry.name) || isNumbered(entry.name))) {
                Entry best = Collections.max(list, Comparator.comparingDouble(Entry::share));
                kept.add(new PrintedLine(
                        best.line.number(), best.line.text(), list.get(0).line.stamp()));
                if (!isNumbered(best.name)) {
                    winner.accept(best.line, best.name);
                }
                at += list.size();
                at += at < lines.size() && ANOMALY.matcher(lines.get(at).text()).lookingAt() ? 1 : 0;
            } else if (TIMING.matcher(lines.get(at).text()).lookingAt()) {
                at++;
            } else {
                kept.add(lines.get(at++));
            }
        }
        return kept;
    }

    /**
     * Returns how many lines from {@code first} on are taken by a list of classes that lacks probabilities: some of
     * them
     * if the list is on one line, and all if it has a line for each class.
     */
    private static int unscoredLines(List<PrintedLine> lines, int first, Labels labels) {
        Predicate<MatchResult> isClass = pair -> labels.knows(pair.group(1)) || isNumbered(pair.group(1));
        List<MatchResult> pairs =
                PAIR.matcher(lines.get(first).text()).results().filter(isClass).toList();
        if (pairs.stream().allMatch(pair -> pair.group(2) != null)) {
            return 0;
        }
        if (pairs.size() > 1) {
            return 1;
        }

        Set<String> names = new HashSet<>();
        for (PrintedLine line : lines.subList(first, lines.size())) {
            Matcher pair = PAIR.matcher(line.text().strip());
            if (!pair.matches() || pair.group(2) != null || !isClass.test(pair) || !names.add(pair.group(1))) {
                break;
            }
        }
        return names.size() > 1 ? names.size() : 0;
    }

    private static boolean isNumbered(String name) {
        return name.matches("(?i)class \\d+");
    }

    /**
     * Returns the list of classes that begins at line {@code first}, if any. A list ends before a class comes again.
     */
    private static List<Entry> listAt(List<PrintedLine> lines, int first) {
        List<Entry> list = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (PrintedLine line : lines.subList(first, Math.min(lines.size(), first + 64))) {
            Matcher entry = ENTRY.matcher(line.text());
            if (!entry.matches()
                    || Roles.isOtherMeasure(entry.group(1))
                    || entry.group(1).contains("score")
                    || ANOMALY.matcher(line.text()).lookingAt()
                    || !names.add(entry.group(1))) {
                break;
            }
            double share = Double.parseDouble(entry.group(2)) / (entry.group(3).isEmpty() ? 1 : 100);
            if (share > 1) {
                break;
            }
            list.add(new Entry(line, entry.group(1), share));
        }
        // A list's shares add up to 1, unlike the confidences of one result a line. This also drops another figure that
        // follows the classes.
        while (!list.isEmpty()
                && Math.abs(list.stream().mapToDouble(Entry::share).sum() - 1) >= 0.1) {
            list.remove(list.size() - 1);
        }
        return list;
    }
}
