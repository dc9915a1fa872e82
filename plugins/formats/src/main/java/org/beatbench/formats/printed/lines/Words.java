package org.beatbench.formats.printed.lines;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a line of free text into its numbers and labels, each with the words that lead up to it. */
final class Words {
    private static final Pattern TOKEN = Pattern.compile(
            "(?<number>(?:(?<![\\p{L}\\d.])-)?\\d+(?::\\d\\d){0,2}(?:\\.\\d+)?(?:[eE][-+]?\\d+)?)(?:\\s?(?<unit>%|(?:ms|us|µs|s|sec)\\b(?!\\s*[=:]\\s*\\d)))?|#DIV/0!|#?\\b[nN]/[aA]\\b|[\\p{L}@][\\p{L}\\d_]*");
    private static final Pattern BREAK = Pattern.compile("[,;|\\t]");
    private static final Pattern NAMES = Pattern.compile("[:=>]");
    private static final Pattern JOINS = Pattern.compile("[ -]");
    private static final Pattern IS_KEY = Pattern.compile("\"?\\s*[=:]\\s*[-\\d]|[- ]?(?i:peak|wave|at)\\b");
    /** Matches what follows a label that its line denies, as in "AF: 0". */
    private static final Pattern DENIED = Pattern.compile("(?i)\"?\\s*[=:]\\s*\"?(0|false|no)(?![\\w.%])");
    /** Matches the words that make a preceding label part of a key, as in "arrhythmia class" and "PVC burden". */
    private static final Pattern QUALIFIES = Pattern.compile(
            "(?i) (class|classification|classifier|detector|type|burden|count|total|model|(?<=anomaly )score)\\b");

    private static final int LONGEST_LABEL_WORDS = 4;

    private record Token(String text, boolean number, String unit, int from, int to) {}

    private Words() {}

    static List<Field> of(String line, Labels labels) {
        List<Token> tokens = new ArrayList<>();
        for (Matcher token = TOKEN.matcher(line); token.find(); ) {
            boolean number = token.group("number") != null;
            tokens.add(new Token(
                    number ? token.group("number") : token.group(),
                    number,
                    Objects.toString(token.group("unit"), ""),
                    token.start(),
                    number ? token.end("number") : token.end()));
        }
        List<Field> fields = new ArrayList<>();
        String key = "";
        for (int at = 0; at < tokens.size(); at++) {
            Token token = tokens.get(at);
            String gap = line.substring(at == 0 ? 0 : tokens.get(at - 1).to, token.from);
            key = BREAK.matcher(gap).find() && !NAMES.matcher(gap).find() ? "" : key;
            if (!token.number && NAMES.matcher(gap).find() && Roles.isScoreKey(Field.keyOf(key))) {
                // The score is missing, and the next number must not pass for it.
                key = "";
            }
            int last = token.number ? at : labelEnd(line, tokens, at, labels);
            boolean named = !key.isEmpty()
                    && NAMES.matcher(gap).find()
                    && Roles.isLabelKey(Field.keyOf(key))
                    && !isKey(line, token);
            if (last < 0 && !named) {
                key += " " + token.text;
                continue;
            }
            at = Math.max(at, last);
            Matcher denied = DENIED.matcher(line).region(tokens.get(at).to, line.length());
            boolean isDenied = !token.number && denied.lookingAt() && !named;
            String text = (isDenied ? Roles.DENIED : "") + line.substring(token.from, tokens.get(at).to);
            fields.add(new Field(Field.keyOf(key), text, token.unit, token.from, tokens.get(at).to));
            key = "";
        }
        return fields;
    }

    private static boolean isKey(String line, Token token) {
        return IS_KEY.matcher(line).region(token.to, line.length()).lookingAt();
    }

    /**
     * Returns the last token of the longest label that begins here; -1 if none does. Lone letters are often keys, as in
     * n=5 and R peak.
     */
    private static int labelEnd(String line, List<Token> tokens, int first, Labels labels) {
        int found = -1;
        for (int last = first;
                last < Math.min(tokens.size(), first + LONGEST_LABEL_WORDS) && !tokens.get(last).number;
                last++) {
            if (last > first
                    && !JOINS.matcher(line.substring(tokens.get(last - 1).to, tokens.get(last).from))
                            .matches()) {
                break;
            }
            found = labels.knows(line.substring(tokens.get(first).from, tokens.get(last).to)) ? last : found;
        }
        Token token = tokens.get(first);
        if (found >= 0
                && QUALIFIES
                        .matcher(line)
                        .region(tokens.get(found).to, line.length())
                        .lookingAt()
                && !token.text.matches("(?i)normal|.")) {
            return -1;
        }
        boolean lone = found == first && token.text.length() == 1;
        return lone && isKey(line, token) && (token.text.equals("R") || Character.isLowerCase(token.text.charAt(0)))
                ? -1
                : found;
    }
}
