package org.beatbench.app.review;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rules of a review, written out slot by slot with none of the product's code. Labels are letters, and a space is no beat. */
final class PlainAudit {
    static final char ABNORMAL = '!';
    static final char PRESENT = '+';
    static final char NO_BEAT = '-';
    static final char ARTEFACT = 'X';
    static final char AMBIGUOUS = '?';

    /** A beat's answer or a span's, over the slots {@code from} up to {@code to}. F in a span is AF. */
    record Word(String reviewer, int turn, char what, int from, int to) {}

    private record Work(Map<Integer, Word> answers, Map<String, Word> spans, Set<String> tags) {
        Work copy() {
            return new Work(new TreeMap<>(answers), new TreeMap<>(spans), new TreeSet<>(tags));
        }
    }

    private final String reference;
    private final Map<String, List<Work>> history = new TreeMap<>();
    private final Map<String, Integer> place = new TreeMap<>();
    private int turn;
    String reader = "one";

    /** What the detector says, and which of finder, two classes and three it is: 1, 2 or 3. */
    String detected = "";

    int classes;

    /** {@code reference} is null where there is none. */
    PlainAudit(String reference) {
        this.reference = reference;
        for (String name : List.of("one", "two", "three")) {
            history.put(name, new ArrayList<>(List.of(new Work(Map.of(), Map.of(), Set.of()))));
            place.put(name, 0);
        }
    }

    private Work work(String reviewer) {
        return history.get(reviewer).get(place.get(reviewer));
    }

    private Work change() {
        Work next = work(reader).copy();
        List<Work> own = history.get(reader);
        own.subList(place.merge(reader, 1, Integer::sum), own.size()).clear();
        own.add(next);
        return next;
    }

    void reverse(int direction) {
        place.put(reader, Math.max(0, Math.min(history.get(reader).size() - 1, place.get(reader) + direction)));
    }

    /** Returns whether the key stood for anything. */
    boolean press(char key, int slot) {
        if (key == 'R' && reference == null) {
            return false;
        }
        char shown = key == 'R' ? reference.charAt(slot) : detected.charAt(slot);
        char what = key != 'R' && key != 'D'
                ? key
                : shown == ' '
                        ? NO_BEAT
                        : key == 'D' && classes == 1
                                ? PRESENT
                                : key == 'D' && classes == 2 && shown != 'N' ? ABNORMAL : shown;
        Word old = work(reader).answers.get(slot);
        boolean keeps = what == PRESENT && old != null && "-X?".indexOf(old.what) < 0;
        change().answers.put(slot, new Word(reader, ++turn, keeps ? old.what : what, slot, slot + 1));
        return true;
    }

    /** Returns whether there was an answer to take back. */
    boolean takeBack(int slot) {
        return work(reader).answers.containsKey(slot) && change().answers.remove(slot) != null;
    }

    void tag(int slot) {
        change().tags.add(slot + " t" + ++turn);
    }

    String nextTag() {
        return "t" + (turn + 1);
    }

    void span(char what, int from, int to) {
        change().spans
                .put((what == 'N' ? 'F' : what) + " " + from + " " + to, new Word(reader, ++turn, what, from, to));
    }

    private Word weightiest(Stream<Word> words) {
        return words.max(Comparator.comparing((Word word) -> word.reviewer.equals(reader))
                        .thenComparing(Word::turn))
                .orElse(null);
    }

    private Word answer(int slot) {
        return weightiest(place.keySet().stream()
                .map(name -> work(name).answers.get(slot))
                .filter(Objects::nonNull));
    }

    private Word span(int slot) {
        return weightiest(place.keySet().stream()
                .flatMap(name -> work(name).spans.values().stream())
                .filter(span -> span.from <= slot && slot < span.to));
    }

    /** The answer, or an ambiguous span if that is the weightier. */
    Word counting(int slot) {
        return weightiest(Stream.concat(
                Stream.ofNullable(answer(slot)), Stream.ofNullable(span(slot)).filter(span -> span.what == AMBIGUOUS)));
    }

    boolean isAnswered(int slot) {
        return counting(slot) != null
                && (counting(slot).what != PRESENT || classes == 1 || detected.charAt(slot) == ' ');
    }

    boolean isAnsweredByReader(int slot) {
        return isAnswered(slot) && showsOwn(slot);
    }

    boolean showsOwn(int slot) {
        return counting(slot) != null && counting(slot).reviewer.equals(reader);
    }

    /** The right label under the present detector; a question mark where it is not scored. */
    private char right(char symbol) {
        return symbol == ' '
                ? ' '
                : classes == 1
                        ? 'N'
                        : classes == 2 ? symbol == 'N' ? 'N' : 'Q' : "NNSSV???".charAt("NLASVF/Q".indexOf(symbol));
    }

    List<Integer> queue() {
        return IntStream.range(0, Slots.COUNT)
                .filter(slot -> reference == null
                        ? " N".indexOf(detected.charAt(slot)) < 0
                        : right(reference.charAt(slot)) != '?'
                                && right(reference.charAt(slot)) != detected.charAt(slot))
                .boxed()
                .toList();
    }

    /** Where an answer on a slot leads. */
    int next(int slot, boolean answeredBefore) {
        List<Integer> queue = queue();
        int index = queue.indexOf(slot);
        if (index >= 0 && answeredBefore && index + 1 < queue.size()) {
            return queue.get(index + 1);
        }
        return IntStream.range(0, index < 0 ? 0 : queue.size())
                .map(step -> queue.get((index + 1 + step) % queue.size()))
                .filter(other -> !isAnsweredByReader(other))
                .findFirst()
                .orElse(slot);
    }

    /** The slot's symbol in the reviewed annotations. */
    char exported(int slot) {
        char base = (reference == null ? detected : reference).charAt(slot);
        Word answer = answer(slot);
        return switch (answer == null ? '.' : answer.what) {
            case '.' -> base;
            case NO_BEAT -> ' ';
            case ABNORMAL -> base == ' ' || base == 'N' ? 'Q' : base;
            case PRESENT -> base == ' ' ? 'Q' : base;
            case ARTEFACT -> reference == null || base == ' ' ? '|' : base;
            case AMBIGUOUS -> reference == null && base == ' ' ? 'Q' : base;
            default -> answer.what;
        };
    }

    /** F for AF, X for noise, a question mark for ambiguous, and else a space. */
    char exportedSpan(int slot) {
        return span(slot) == null || span(slot).what == 'N' ? ' ' : span(slot).what;
    }

    /** The refined counts by bxb's names, and under "out" the beats that would be scored if no answer had left them out. */
    Map<String, Long> figures() {
        Map<String, Long> cells = new TreeMap<>();
        for (int slot = 0; slot < Slots.COUNT; slot++) {
            char said = detected.charAt(slot);
            char symbol = exported(slot) == '|' ? ' ' : exported(slot);
            char what = counting(slot) == null ? '.' : counting(slot).what;
            char right = right(symbol);
            if (classes > 1 && what == ABNORMAL) {
                right = " N".indexOf(said) < 0 ? said : "N?".indexOf(right) < 0 ? right : 'Q';
            }
            boolean untyped = classes > 1 && what == PRESENT && reference.charAt(slot) == ' ';
            if (symbol == ' ' && said == ' ') {
                continue;
            }
            if (what != AMBIGUOUS && right != '?' && !untyped) {
                cells.merge(
                        ("" + right).replace(' ', 'O')
                                + ("" + said).replace(' ', 'O').toLowerCase(Locale.ROOT),
                        1L,
                        Long::sum);
            } else if (right != '?' || right(reference.charAt(slot)) != '?') {
                cells.merge("out", 1L, Long::sum);
            }
        }
        return cells;
    }

    /** All that a CSV file should say. */
    Set<String> statements() {
        Set<String> all = new TreeSet<>();
        for (String name : place.keySet()) {
            work(name).answers.forEach((slot, word) -> all.add(name + " " + slot + " " + word.what));
            work(name).tags.forEach(tag -> all.add(name + " " + tag));
            work(name)
                    .spans
                    .values()
                    .forEach(span -> all.add(name + " " + span.from + "-" + span.to + " " + span.what));
        }
        return all;
    }
}
