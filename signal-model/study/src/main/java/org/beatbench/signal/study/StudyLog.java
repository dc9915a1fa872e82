package org.beatbench.signal.study;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.Lazy;
import org.beatbench.signal.events.FrozenHints;
import org.beatbench.signal.events.RhythmEvent;
import org.beatbench.signal.record.file.RecordIdentity;

/** A study as it stood at one moment. Immutable. */
public final class StudyLog {
    public static final StudyLog NONE = new StudyLog(List.of(), Map.of(), Map.of(), List.of());

    private final List<Step> steps;
    /**
     * Each reviewer's standing (that is, latest) entry, by record key and then in the order of the targets, with a
     * target's newest last. A step copies its record's list, which is far cheaper than copying a tree.
     */
    private final Map<String, List<Entry>> standing;

    /**
     * The records' identities by key. A version 1 study knew only keys, so its records are missing here until they are
     * opened.
     */
    private final Map<String, RecordIdentity> records;

    /** The keys that have entries, under each print of their samples, or under "" if they have none. */
    private final Lazy<Map<String, List<String>>> bySignal;

    /** The entries that have tags, standing or not, so that listing the tags need not pass all the others. */
    private final List<Entry> tagged;

    private StudyLog(
            List<Step> steps,
            Map<String, List<Entry>> standing,
            Map<String, RecordIdentity> records,
            List<Entry> tagged) {
        this.tagged = tagged;
        this.steps = steps;
        this.standing = standing;
        this.records = records;
        bySignal = new Lazy<>(() -> {
            Map<String, List<String>> index = new HashMap<>();
            standing.keySet().forEach(key -> {
                List<String> prints = record(key).signalPrints();
                (prints.isEmpty() ? List.of("") : prints)
                        .forEach(print -> index.computeIfAbsent(print, any -> new ArrayList<>())
                                .add(key));
            });
            return index;
        });
    }

    /** Returns the study with a draft added as its next step. */
    public StudyLog after(Draft draft) {
        return plus(
                draft.entries().isEmpty()
                        ? List.of()
                        : List.of(
                                new Step(lastStep() + 1, draft.kind(), draft.title(), draft.author(), draft.entries())),
                draft.records());
    }

    /** Returns the study with further steps, and with these identities of its records. */
    public StudyLog plus(List<Step> newer, List<RecordIdentity> identities) {
        Map<String, RecordIdentity> known = new HashMap<>(records);
        identities.stream()
                .filter(record -> record.rateHz() > 0)
                .forEach(record -> known.put(
                        record.key(), RecordIdentity.parse(record.key(), "", record.rateHz(), record.printsText())));
        if (newer.isEmpty()) {
            return known.equals(records) ? this : new StudyLog(steps, standing, known, tagged);
        }
        Map<String, List<Entry>> touched = new HashMap<>(standing);
        newer.stream()
                .flatMap(step -> step.entries().stream())
                .collect(Collectors.groupingBy(entry -> entry.target().recordKey()))
                .forEach((key, entries) -> touched.put(key, SortedEntries.merged(standing(key), entries)));
        return new StudyLog(
                Stream.concat(steps.stream(), newer.stream()).toList(),
                touched,
                known,
                Stream.concat(
                                tagged.stream(),
                                newer.stream()
                                        .flatMap(step -> step.entries().stream())
                                        .filter(entry ->
                                                !entry.decision().tags().isEmpty()))
                        .toList());
    }

    private List<Entry> standing(String recordKey) {
        return standing.getOrDefault(recordKey, List.of());
    }

    /** The whole log, oldest first. */
    public List<Step> steps() {
        return steps;
    }

    /** Returns each reviewer's standing entry on a target: their latest, unless that took their decision back. */
    public List<Entry> on(Target target) {
        return SortedEntries.tail(standing(target.recordKey()), target).stream()
                .takeWhile(entry -> entry.target().equals(target))
                .toList();
    }

    /** Returns this reviewer's decision on a target, or {@link Decision#NONE}. */
    public Decision own(Target target, String reviewer) {
        for (Entry entry : SortedEntries.tail(standing(target.recordKey()), target)) {
            if (!entry.target().equals(target)) {
                break;
            }
            if (entry.reviewer().equals(reviewer)) {
                return entry.decision();
            }
        }
        return Decision.NONE;
    }

    /** Returns the identity of the record that has this key; a bare one if only the key is known. */
    public RecordIdentity record(String key) {
        return records.getOrDefault(key, RecordIdentity.keyed(key, ""));
    }

    /** Returns the keys of the records that have had entries. */
    public Set<String> keys() {
        return standing.keySet();
    }

    /** Every reviewer's standing decisions on a record, under whichever keys it has had. */
    public List<Entry> about(RecordIdentity record) {
        List<List<Entry>> all = standing(record);
        return all.size() == 1
                ? Collections.unmodifiableList(SortedEntries.decisions(all.get(0)))
                : about(record, reviewer -> true);
    }

    /** As {@link #about(RecordIdentity)}, but only those of some reviewers. */
    public List<Entry> about(RecordIdentity record, Predicate<String> reviewers) {
        return standing(record).stream()
                .flatMap(entries -> SortedEntries.decisions(entries).stream())
                .filter(entry -> reviewers.test(entry.reviewer()))
                .toList();
    }

    private List<List<Entry>> standing(RecordIdentity record) {
        return keysOf(record).map(this::standing).toList();
    }

    /** Returns the keys under which a record has had entries. */
    public Stream<String> keysOf(RecordIdentity record) {
        List<String> prints = record.signalPrints();
        // Samples decide where both sides have them, so most keys of a study of thousands of strips need no look.
        return (prints.isEmpty()
                        ? standing.keySet().stream()
                        : Stream.concat(
                                        Stream.of(record.key()).filter(standing::containsKey),
                                        Stream.concat(prints.stream(), Stream.of(""))
                                                .flatMap(print ->
                                                        bySignal.get().getOrDefault(print, List.of()).stream()))
                                .distinct())
                .filter(key -> record.matches(record(key)))
                .sorted();
    }

    /** Returns every reviewer's standing entries of a kind that is no decision. */
    public Stream<Entry> aside(RecordIdentity record, Target.Kind kind) {
        return standing(record).stream()
                .flatMap(entries ->
                        entries
                                .subList(
                                        0,
                                        entries.size()
                                                - SortedEntries.decisions(entries)
                                                        .size())
                                .stream())
                .filter(entry -> entry.target().kind() == kind);
    }

    /** Returns the hints of the reader's last classification of a record, or else of the latest by anyone. */
    public FrozenHints hints(RecordIdentity record, String reader) {
        return aside(record, Target.Kind.HINTS)
                .max(Comparator.comparing((Entry entry) -> Readers.isOwn(entry.reviewer(), reader))
                        .thenComparing(Entry::time)
                        .thenComparing(entry -> entry.reviewer().isEmpty()))
                .map(entry -> new FrozenHints(entry.decision().note()))
                .orElse(FrozenHints.NONE);
    }

    /** Returns a record's part of the latest sample that anyone drew from it. */
    public Optional<Draw> draw(RecordIdentity record) {
        return aside(record, Target.Kind.DRAW)
                .max(Comparator.comparing(Entry::time))
                .flatMap(entry -> Draw.parse(entry.decision().note()));
    }

    /** Returns a record's events as they were when someone answered them, the latest first. */
    public List<RhythmEvent> answeredEvents(RecordIdentity record) {
        return aside(record, Target.Kind.EVENT)
                .sorted(Comparator.comparing(Entry::time).reversed())
                .map(entry -> RhythmEvent.parse(
                        entry.decision().note(),
                        entry.target().sample(),
                        entry.target().end()))
                .toList();
    }

    /** Whether no step about a record lies between this state of a study and another. */
    @SuppressWarnings("ReferenceEquality")
    public boolean isUnchanged(StudyLog other, RecordIdentity record) {
        List<?> mine = standing(record);
        List<?> theirs = other.standing(record);
        return mine.size() == theirs.size()
                && IntStream.range(0, mine.size()).allMatch(key -> mine.get(key) == theirs.get(key));
    }

    /** Returns the records whose entries or identities differ between this state of a study and another. */
    @SuppressWarnings("ReferenceEquality")
    public List<RecordIdentity> changedSince(StudyLog other) {
        return this == other
                ? List.of()
                : Stream.concat(standing.keySet().stream(), other.standing.keySet().stream())
                        .filter(key -> standing.get(key) != other.standing.get(key)
                                || !record(key).equals(other.record(key)))
                        .flatMap(key -> Stream.of(record(key), other.record(key)))
                        .distinct()
                        .toList();
    }

    /** Returns the id of the latest step, or 0 if there is none. */
    public long lastStep() {
        return steps.isEmpty() ? 0 : steps.get(steps.size() - 1).id();
    }

    /** Whether both hold the same. Only the last steps are compared, so both must be states of one study. */
    public boolean isSameAs(StudyLog other) {
        return records.equals(other.records)
                && steps.size() == other.steps.size()
                && (steps.isEmpty() || steps.get(steps.size() - 1).equals(other.steps.get(steps.size() - 1)));
    }

    /** Returns the standing decisions and draws, by record name, time in the record and reviewer. */
    public List<Entry> all() {
        return Stream.concat(entries(), standing.keySet().stream().flatMap(key -> on(Target.draw(key)).stream()))
                .sorted(Comparator.comparing(Entry::recordName)
                        .thenComparing(entry -> entry.target().recordKey())
                        .thenComparing(Entry::target, SortedEntries.IN_TIME)
                        .thenComparing(Entry::reviewer))
                .toList();
    }

    /** Returns the names of the reviewers who have a standing decision. */
    public SortedSet<String> reviewers() {
        return entries().map(Entry::reviewer).collect(Collectors.toCollection(TreeSet::new));
    }

    private Stream<Entry> entries() {
        return standing.values().stream().flatMap(entries -> SortedEntries.decisions(entries).stream());
    }

    /** The tags in use. */
    public SortedSet<String> tags() {
        return tags(reviewer -> true);
    }

    /** Returns the tags that some reviewers use. */
    public SortedSet<String> tags(Predicate<String> reviewers) {
        SortedSet<String> tags = new TreeSet<>();
        for (Entry entry : tagged) {
            if (!tags.containsAll(entry.decision().tags())
                    && entry.target().kind().isDecision()
                    && reviewers.test(entry.reviewer())) {
                tags.addAll(own(entry.target(), entry.reviewer()).tags());
            }
        }
        return tags;
    }

    /** The step that an undo or a redo by this author would reverse. */
    public Optional<Step> reversedBy(Step.Kind kind, String author) {
        Deque<Step> done = new ArrayDeque<>();
        Deque<Step> undone = new ArrayDeque<>();
        steps.stream().filter(step -> step.author().equals(author)).forEach(step -> {
            switch (step.kind()) {
                case CHANGE -> undone.clear();
                case UNDO -> done.poll();
                case REDO -> undone.poll();
            }
            (step.kind() == Step.Kind.UNDO ? undone : done).push(step);
        });
        return Optional.ofNullable((kind == Step.Kind.UNDO ? done : undone).peek());
    }

    /** Returns the entries that put back what a step replaced. */
    List<Entry> restoring(Step step, Instant time) {
        Map<List<Object>, Decision> before = new HashMap<>();
        step.entries().forEach(entry -> before.put(List.of(entry.target(), entry.reviewer()), Decision.NONE));
        LongSummaryStatistics samples = step.entries().stream()
                .mapToLong(entry -> entry.target().sample())
                .summaryStatistics();
        steps.stream()
                .takeWhile(earlier -> earlier.id() < step.id())
                .flatMap(earlier -> earlier.entries().stream())
                .filter(entry -> entry.target().sample() >= samples.getMin()
                        && entry.target().sample() <= samples.getMax())
                .forEach(entry -> before.replace(List.of(entry.target(), entry.reviewer()), entry.decision()));
        return step.entries().stream()
                .map(entry -> new Entry(
                        entry.target(),
                        entry.recordName(),
                        entry.reviewer(),
                        time,
                        requireNonNull(before.get(List.of(entry.target(), entry.reviewer())))))
                .toList();
    }
}
