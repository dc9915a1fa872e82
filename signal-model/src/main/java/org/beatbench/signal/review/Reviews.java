package org.beatbench.signal.review;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A study as it stood at one moment. Immutable. */
public final class Reviews {
    public static final Reviews NONE = new Reviews(List.of(), Map.of());

    private static final Comparator<Target> IN_TIME =
            Comparator.comparingLong(Target::sample).thenComparing(Target::kind);

    private final List<Step> steps;
    /** By record key and target: each reviewer's standing entry, the latest last. */
    private final Map<String, NavigableMap<Target, List<Entry>>> standing;

    private Reviews(List<Step> steps, Map<String, NavigableMap<Target, List<Entry>>> standing) {
        this.steps = steps;
        this.standing = standing;
    }

    Reviews plus(List<Step> newer) {
        if (newer.isEmpty()) {
            return this;
        }
        Map<String, NavigableMap<Target, List<Entry>>> touched = new HashMap<>();
        newer.stream()
                .flatMap(step -> step.entries().stream())
                .forEach(entry -> touched.computeIfAbsent(
                                entry.target().recordKey(), key -> new TreeMap<>(targets(key)))
                        .compute(entry.target(), (target, old) -> replaced(old == null ? List.of() : old, entry)));
        standing.forEach(touched::putIfAbsent);
        return new Reviews(Stream.concat(steps.stream(), newer.stream()).toList(), touched);
    }

    private static @Nullable List<Entry> replaced(List<Entry> old, Entry entry) {
        List<Entry> entries = Stream.concat(
                        old.stream().filter(other -> !other.reviewer().equals(entry.reviewer())),
                        Stream.of(entry).filter(added -> !added.decision().isEmpty()))
                .toList();
        return entries.isEmpty() ? null : entries;
    }

    private NavigableMap<Target, List<Entry>> targets(String recordKey) {
        return standing.getOrDefault(recordKey, new TreeMap<>(IN_TIME));
    }

    /** The whole log, oldest first. */
    public List<Step> steps() {
        return steps;
    }

    /** Every reviewer's standing entry on a target. */
    public List<Entry> on(Target target) {
        return targets(target.recordKey()).getOrDefault(target, List.of());
    }

    /** What this reviewer has decided on a target. */
    public Decision own(Target target, String reviewer) {
        return on(target).stream()
                .filter(entry -> entry.reviewer().equals(reviewer))
                .findFirst()
                .map(Entry::decision)
                .orElse(Decision.NONE);
    }

    /** A record's entries in time order as a reviewer sees them: their own, and elsewhere the latest of anyone else's. */
    public List<Entry> seenBy(String reviewer, String recordKey) {
        return targets(recordKey).values().stream()
                .map(entries -> entries.stream()
                        .filter(entry -> entry.reviewer().equals(reviewer))
                        .findFirst()
                        .orElse(entries.get(entries.size() - 1)))
                .toList();
    }

    /** All standing entries, by record name, time in the record and reviewer. */
    public List<Entry> all() {
        return entries()
                .sorted(Comparator.comparing(Entry::recordName)
                        .thenComparing(entry -> entry.target().recordKey())
                        .thenComparing(Entry::target, IN_TIME)
                        .thenComparing(Entry::reviewer))
                .toList();
    }

    /** Those who have a standing decision. */
    public SortedSet<String> reviewers() {
        return entries().map(Entry::reviewer).collect(Collectors.toCollection(TreeSet::new));
    }

    private Stream<Entry> entries() {
        return standing.values().stream()
                .flatMap(targets -> targets.values().stream())
                .flatMap(List::stream);
    }

    /** The tags in use. */
    public SortedSet<String> tags() {
        return entries()
                .flatMap(entry -> entry.decision().tags().stream())
                .collect(Collectors.toCollection(TreeSet::new));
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

    /** The study just before one of its steps. */
    Reviews before(Step step) {
        return NONE.plus(
                steps.stream().takeWhile(earlier -> earlier.id() < step.id()).toList());
    }
}
