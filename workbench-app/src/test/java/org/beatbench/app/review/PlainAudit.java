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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rules of a review, written out slot by slot with none of the product's code. Labels are letters, and a space is
 * no beat.
 */
final class PlainAudit {
    static final char ABNORMAL = '!';
    static final char PRESENT = '+';
    static final char NO_BEAT = '-';
    static final char ARTEFACT = 'X';
    static final char AMBIGUOUS = '?';

    /**
     * A beat's answer or a span's, over the slots {@code from} up to {@code to}. In a span, F is AF, and S and V are
     * the tachycardias.
     */
    record Word(String reviewer, int turn, char what, int from, int to, boolean group, boolean noisy, boolean ofSpan) {
        Word saying(char other) {
            return new Word(reviewer, turn, other, from, to, group, false, true);
        }
    }

    /** The slots that a classification takes for normal, and those that it keeps in the queue. */
    record Frozen(Set<Integer> normal, List<Integer> kept) {}

    /** {@code hints} holds each classification under its turn. */
    private record Work(
            Map<Integer, Word> answers, Map<String, Word> spans, Set<String> tags, TreeMap<Integer, Frozen> hints) {
        Work copy() {
            return new Work(new TreeMap<>(answers), new TreeMap<>(spans), new TreeSet<>(tags), new TreeMap<>(hints));
        }
    }

    private final String reference;
    private final Map<String, List<Work>> history = new TreeMap<>();
    private final Map<String, Integer> place = new TreeMap<>();
    private int turn;

    /** How many steps the log has, with each undo and redo. */
    int steps;

    String reader = "one";

    /** What the detector says, and which of finder, two classes and three it is: 1, 2 or 3. */
    String detected = "";

    int classes;

    /** Whether the detector can classify again. */
    boolean learns;

    /** {@code reference} is null where there is none. */
    PlainAudit(String reference) {
        this.reference = reference;
        for (String name : List.of("one", "two", "three")) {
            history.put(name, new ArrayList<>(List.of(new Work(Map.of(), Map.of(), Set.of(), new TreeMap<>()))));
            place.put(name, 0);
        }
    }

    private Work work(String reviewer) {
        return history.get(reviewer).get(place.get(reviewer));
    }

    private Work change() {
        steps++;
        Work next = work(reader).copy();
        List<Work> own = history.get(reader);
        own.subList(place.merge(reader, 1, Integer::sum), own.size()).clear();
        own.add(next);
        return next;
    }

    void reverse(int direction) {
        int next = Math.max(0, Math.min(history.get(reader).size() - 1, place.get(reader) + direction));
        steps += place.put(reader, next) == next ? 0 : 1;
    }

    /** Returns whether the key stood for anything. */
    boolean press(char key, int slot) {
        if (key == 'R' && reference == null) {
            return false;
        }
        char shown = key == 'R' ? reference.charAt(slot) : detected.charAt(slot);
        char what = key != 'R' && key != 'D'
                ? (key == 'T' ? 'N' : key)
                : shown == ' '
                        ? NO_BEAT
                        : key == 'D' && classes == 1
                                ? PRESENT
                                : key == 'D' && classes == 2 && shown != 'N' ? ABNORMAL : shown;
        Word old = work(reader).answers.get(slot);
        boolean keeps = what == PRESENT && old != null && "-X?".indexOf(old.what) < 0;
        Word word = word(keeps ? old.what : what, slot, false, key == 'T');
        change().answers
                .put(
                        slot,
                        keeps
                                ? new Word(reader, word.turn, old.what, slot, slot + 1, old.group, old.noisy, false)
                                : word);
        return true;
    }

    private Word word(char what, int slot, boolean group, boolean noisy) {
        return new Word(reader, ++turn, what, slot, slot + 1, group, noisy && "-X?".indexOf(what) < 0, false);
    }

    /** Takes over a step on many beats, in which a space takes an answer back. */
    void answerMany(Map<Integer, Character> answers, Set<Integer> noisy) {
        Work next = change();
        answers.forEach((slot, what) -> next.answers.compute(
                slot, (same, old) -> what == ' ' ? null : word(what, slot, true, noisy.contains(slot))));
    }

    void toggleNoise(int slot) {
        Word old = work(reader).answers.get(slot);
        if (old != null && "-X?".indexOf(old.what) < 0) {
            change().answers
                    .put(slot, new Word(reader, old.turn, old.what, slot, slot + 1, old.group, !old.noisy, false));
        }
    }

    /** Freezes the hints that the answers now give. */
    void classifyAgain() {
        Set<Integer> normal = IntStream.range(0, Slots.COUNT)
                .filter(slot -> answer(slot) != null && answer(slot).group && "NL".indexOf(answer(slot).what) >= 0)
                .boxed()
                .collect(Collectors.toSet());
        Frozen frozen =
                new Frozen(normal, queue().stream().filter(this::isAnswered).toList());
        change().hints.put(++turn, frozen);
    }

    /** The reader's own classification, or else the latest by anyone. */
    Frozen hints() {
        TreeMap<Integer, Frozen> all = new TreeMap<>(work(reader).hints);
        if (all.isEmpty()) {
            place.keySet().forEach(name -> all.putAll(work(name).hints));
        }
        return all.isEmpty() ? new Frozen(Set.of(), List.of()) : all.lastEntry().getValue();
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
                .put(
                        ("NSV".indexOf(what) >= 0 ? 'F' : what) + " " + from + " " + to,
                        new Word(reader, ++turn, what, from, to, false, false, true));
    }

    private Word weightiest(Stream<Word> words) {
        return words.max(Comparator.comparing((Word word) -> word.reviewer.equals(reader))
                        .thenComparing(Word::turn))
                .orElse(null);
    }

    Word answer(int slot) {
        return weightiest(place.keySet().stream()
                .map(name -> work(name).answers.get(slot))
                .filter(Objects::nonNull));
    }

    Word span(int slot) {
        return weightiest(place.keySet().stream()
                .flatMap(name -> work(name).spans.values().stream())
                .filter(span -> span.from <= slot && slot < span.to));
    }

    /** What counts for a beat of this label: its answer, or what the span around it makes of it. */
    Word counting(int slot, char label) {
        Word own = answer(slot);
        Word span = span(slot);
        if (span == null || span.what == AMBIGUOUS) {
            return weightiest(Stream.of(own, span).filter(Objects::nonNull));
        }
        boolean typed = own != null && own.what != PRESENT;
        if (span.what == ARTEFACT
                || (typed && !own.group && (own.reviewer.equals(reader) || !span.reviewer.equals(reader)))) {
            return own == null ? span : own;
        }
        char now = typed || (own != null && label == ' ') ? own.what : label;
        if ("SV".indexOf(span.what) >= 0 && " -X?".indexOf(now) < 0) {
            return span.saying(span.what);
        }
        return span.what == 'F' && "SA".indexOf(now) >= 0 ? span.saying('N') : own;
    }

    /** What counts for the queue. A rhythm does not settle whether there is a beat. */
    Word counting(int slot) {
        char said = detected.charAt(slot);
        char known = reference == null ? said : reference.charAt(slot);
        boolean disputed = reference != null && right(known) != '?' && (known == ' ' || said == ' ');
        return counting(slot, disputed ? ' ' : said == 'S' ? said : known);
    }

    /** A side's label, which in AF cannot be supraventricular. */
    char inRhythm(int slot, char label) {
        return exportedSpan(slot) == 'F' && "SA".indexOf(label) >= 0 ? 'N' : label;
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
                .filter(slot -> isSuspect(slot, detected.charAt(slot)) || stays(slot))
                .boxed()
                .toList();
    }

    private boolean isSuspect(int slot, char said) {
        return reference == null
                ? " N".indexOf(said) < 0
                : right(reference.charAt(slot)) != '?' && right(reference.charAt(slot)) != said;
    }

    /** Whether it was answered and in the queue when the record was classified again. */
    private boolean stays(int slot) {
        return learns
                && hints().kept.contains(slot)
                && (detected.charAt(slot) != ' ' || (reference != null && reference.charAt(slot) != ' '));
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
        char given = (reference == null ? detected : reference).charAt(slot);
        char base = inRhythm(slot, given);
        Word answer = answer(slot);
        char own = switch (answer == null ? '.' : answer.what) {
            case '.' -> base;
            case NO_BEAT -> ' ';
            case ABNORMAL -> base == ' ' || base == 'N' ? 'Q' : base;
            case PRESENT -> base == ' ' ? 'Q' : base;
            case ARTEFACT -> reference == null || base == ' ' ? '|' : base;
            case AMBIGUOUS -> reference == null && base == ' ' ? 'Q' : base;
            default -> answer.what;
        };
        Word ruling = counting(slot, given);
        boolean byRhythm = ruling != null && ruling.ofSpan && "NSV".indexOf(ruling.what) >= 0;
        return byRhythm && !(own == 'A' && ruling.what == 'S') ? ruling.what : own;
    }

    /** The letter of the span over a slot; a space for sinus rhythm or none. */
    char exportedSpan(int slot) {
        return span(slot) == null || span(slot).what == 'N' ? ' ' : span(slot).what;
    }

    /**
     * The refined counts by bxb's names, and under "out" the beats that would be scored if no answer had left them out.
     */
    Map<String, Long> figures() {
        Map<String, Long> cells = new TreeMap<>();
        for (int slot = 0; slot < Slots.COUNT; slot++) {
            char said = detected.charAt(slot);
            char symbol = exported(slot) == '|' ? ' ' : exported(slot);
            Word counting = counting(slot, reference.charAt(slot));
            char what = counting == null ? '.' : counting.what;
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

    /** The result table's cells that are not empty, by kind and column. */
    Map<String, Long> result() {
        Map<String, Long> cells = new TreeMap<>();
        for (int slot = 0; slot < Slots.COUNT; slot++) {
            char said = detected.charAt(slot);
            if (isSuspect(slot, said)) {
                cells.merge(kind(slot, said) + " " + column(slot, said), 1L, Long::sum);
            }
        }
        return cells;
    }

    private String kind(int slot, char said) {
        if (reference == null) {
            return classes == 2 ? "called_abnormal" : "called_" + Character.toLowerCase(said);
        }
        char right = right(reference.charAt(slot));
        return right == ' '
                ? "false_beat"
                : said == ' ' ? "not_found" : right == 'N' ? "false_alarm" : said == 'N' ? "missed" : "wrong_class";
    }

    private String column(int slot, char said) {
        if (!isAnswered(slot)) {
            return "unanswered";
        }
        Word word = counting(slot);
        boolean agrees = switch (word.what) {
            case NO_BEAT -> said == ' ';
            case ARTEFACT, AMBIGUOUS -> false;
            case PRESENT -> said != ' ';
            case ABNORMAL -> said != ' ' && (classes == 1 || said != 'N');
            default -> right(word.what) == said;
        };
        if (agrees) {
            return "reference_wrong";
        }
        if (word.what == ARTEFACT || word.noisy || exportedSpan(slot) == ARTEFACT) {
            return "noise";
        }
        return word.what == AMBIGUOUS ? "ambiguous" : "detector_wrong";
    }

    /** All that a CSV file should say. */
    Set<String> statements() {
        Set<String> all = new TreeSet<>();
        for (String name : place.keySet()) {
            work(name)
                    .answers
                    .forEach((slot, word) -> all.add(name + " " + slot + " " + word.what + (word.noisy ? "~" : "")));
            work(name).tags.forEach(tag -> all.add(name + " " + tag));
            work(name)
                    .spans
                    .values()
                    .forEach(span -> all.add(name + " " + span.from + "-" + span.to + " " + span.what));
        }
        return all;
    }
}
