package org.beatbench.signal.study.resolve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.Readers;
import org.beatbench.signal.study.StudyLog;

/**
 * Matches a record's decisions to its beats, the {@link BeatRow}. It is a pure function.
 */
public final class Resolver {
    /** A place while it is being filled. */
    private record Filling(long sample, boolean onBeat, Map<String, LoggedAnswer> answers, List<Entry> entries) {}

    private record Meeting(LoggedAnswer said, long sample, long distance) {}

    private final BeatRow beatRow;
    private final boolean consensus;
    private final Comparator<LoggedAnswer> weight;
    private final NavigableMap<Long, Filling> places = new TreeMap<>();

    private Resolver(BeatRow beatRow, String reader) {
        this.beatRow = beatRow;
        consensus = Readers.isFinal(reader);
        weight = LoggedAnswer.byWeight(reader);
    }

    /** Resolves {@code entries}, which must be the standing ones on the train's record. */
    public static Placement resolve(List<Entry> entries, String reader, BeatRow beatRow) {
        Resolved resolved = beatRow.resolve(entries, reader);
        List<Span> spans = resolved.spans()
                .flatMap(entry -> Stream.ofNullable(entry.decision().answer())
                        .flatMap(answer -> OldVerdicts.spans(entry, answer, beatRow).stream()))
                .toList();
        return new Placement(beatRow, reader, resolved.places(), Spans.of(spans, reader));
    }

    /**
     * Resolves all of a study. {@code atHand} has the beats of the records that are open; on any other record, answers
     * are matched only with each other. A record may have entries under several keys, and each key counts once.
     */
    public static List<Placement> resolve(StudyLog studyLog, String reader, List<BeatRow> atHand) {
        Set<String> done = new HashSet<>();
        List<Placement> all = new ArrayList<>();
        Stream<BeatRow> others =
                studyLog.keys().stream().sorted().map(studyLog::record).map(BeatRow::unknown);
        for (BeatRow beatRow : Stream.concat(atHand.stream(), others).toList()) {
            List<Entry> entries = studyLog.about(beatRow.record()).stream()
                    .filter(entry -> !done.contains(entry.target().recordKey()))
                    .toList();
            entries.forEach(entry -> done.add(entry.target().recordKey()));
            all.add(resolve(entries, reader, beatRow));
            entries.stream()
                    .filter(entry -> !beatRow.takes(entry))
                    .map(entry -> entry.target().finding())
                    .distinct()
                    .forEach(finding -> all.add(resolve(
                            entries,
                            reader,
                            finding.isEmpty()
                                    ? BeatRow.unknown(beatRow.record())
                                    : BeatRow.ofStrip(beatRow.record(), finding))));
        }
        return all;
    }

    /** Returns the places of some entries on beats, in time order. */
    static List<Place> placesOf(List<Entry> entries, String reader, BeatRow beatRow) {
        return new Resolver(beatRow, reader).placesOf(entries);
    }

    private List<Place> placesOf(List<Entry> entries) {
        Map<String, List<LoggedAnswer>> byReviewer = new TreeMap<>();
        for (Entry entry : entries) {
            Answer answer = entry.decision().answer();
            if (answer != null) {
                byReviewer
                        .computeIfAbsent(entry.reviewer(), name -> new ArrayList<>())
                        .add(new LoggedAnswer(entry, OldVerdicts.meaning(answer, entry.target(), beatRow)));
            }
        }
        byReviewer.values().forEach(this::meet);
        entries.stream().filter(entry -> entry.decision().answer() == null).forEach(this::attach);
        return places.values().stream()
                .map(place -> new Place(
                        place.sample,
                        place.onBeat,
                        place.answers.values().stream()
                                .sorted(weight.reversed())
                                .toList(),
                        place.entries,
                        consensus))
                .toList();
    }

    /** Matches one reviewer's answers to the beats and to other reviewers' places, one to one and the nearest first. */
    private void meet(List<LoggedAnswer> answers) {
        List<Meeting> meetings = new ArrayList<>();
        answers.forEach(said -> meetingsOf(said, meetings));
        meetings.sort(Comparator.comparingLong(Meeting::distance)
                .thenComparing(Meeting::said, weight.reversed())
                .thenComparingLong(Meeting::sample));
        Set<LoggedAnswer> placed = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Meeting meeting : meetings) {
            Filling place = places.get(meeting.sample);
            if ((place == null || !place.answers.containsKey(meeting.said.reviewer())) && placed.add(meeting.said)) {
                put(meeting.said, meeting.sample);
            }
        }
        answers.stream().filter(said -> !placed.contains(said)).forEach(said -> put(said, said.sample()));
    }

    private void meetingsOf(LoggedAnswer said, List<Meeting> meetings) {
        Answer answer = said.answer();
        if (answer.kind() == Answer.Kind.AMBIGUOUS && beatRow.isMark(said.sample())) {
            return;
        }
        Long beside = answer.beside();
        near(said.sample())
                .filter(sample -> beside == null || Math.abs(sample - said.sample()) < Math.abs(sample - beside))
                .forEach(sample -> meetings.add(new Meeting(said, sample, Math.abs(sample - said.sample()))));
        Long moved = answer.movedTo();
        if (moved != null) {
            // Another beat finder may have the beat where it was moved to.
            near(moved)
                    .forEach(sample ->
                            meetings.add(new Meeting(said, sample, beatRow.reach() + 1 + Math.abs(sample - moved))));
        }
    }

    private LongStream near(long sample) {
        return LongStream.concat(
                beatRow.beatsNear(sample),
                places.subMap(sample - beatRow.reach(), true, sample + beatRow.reach(), true).values().stream()
                        .filter(place -> !place.onBeat && !beatRow.isMark(place.sample))
                        .mapToLong(Filling::sample));
    }

    /** Adds an answer to a place. A reviewer can have two there if the record has had two keys; the later counts. */
    private void put(LoggedAnswer said, long sample) {
        Filling place = placeAt(sample);
        place.answers.merge(said.reviewer(), said, BinaryOperator.maxBy(weight));
        place.entries.add(said.entry());
    }

    /**
     * Adds an entry of tags or a note to the nearest beat, which may take several. One on a mark or a false beat stays
     * with that.
     */
    private void attach(Entry entry) {
        long at = entry.target().sample();
        boolean falseBeat = Collections.binarySearch(beatRow.unmatched(), at) >= 0;
        long sample = beatRow.isMark(at)
                ? at
                : near(at).filter(other -> !falseBeat || !beatRow.hasBeatAt(other))
                        .boxed()
                        .min(Comparator.comparingLong(other -> Math.abs(other - at)))
                        .orElse(at);
        placeAt(sample).entries.add(entry);
    }

    private Filling placeAt(long sample) {
        return places.computeIfAbsent(
                sample, at -> new Filling(at, beatRow.hasBeatAt(at), new HashMap<>(), new ArrayList<>()));
    }
}
