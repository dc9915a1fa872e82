package org.beatbench.app.audit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.beatbench.app.review.ReviewMarks;
import org.beatbench.signal.audit.Audited;
import org.beatbench.signal.audit.QueueFilter;
import org.beatbench.signal.audit.Refined;
import org.beatbench.signal.detect.FoundBeat;
import org.beatbench.signal.groups.Lessons;
import org.beatbench.signal.review.Decision;

/**
 * The audit queue at one moment.
 *
 * @param total the beats that pass the filter, whatever their verdict
 * @param types the beat types among all suspects
 * @param lessons by record, what the answers so far suggest
 */
public record QueueState(
        List<FoundBeat> items,
        Map<Path, Audited> records,
        Map<Path, Lessons> lessons,
        long decided,
        long total,
        List<String> types,
        List<Refined.Row> figures,
        String refinement) {
    public static QueueState of(List<Audited> audited, QueueFilter filter, Function<Audited, Lessons> teacher) {
        List<FoundBeat> items = new ArrayList<>();
        Map<Path, Audited> records = new HashMap<>();
        Map<Path, Lessons> lessons = new HashMap<>();
        long total = 0;
        long decided = 0;
        for (Audited record : audited) {
            Predicate<FoundBeat> answered =
                    beat -> record.reviews().decision(beat.sample()).isAnswer();
            List<FoundBeat> all = filter.withStanding(QueueFilter.Standing.ANY).select(record);
            total += all.size();
            decided += all.stream().filter(answered).count();
            Lessons learnt = teacher.apply(record);
            items.addAll(learnt.ranked(filter.select(record), answered));
            records.put(record.findings().detection().record().path(), record);
            lessons.put(record.findings().detection().record().path(), learnt);
        }
        Refined refined = Refined.of(audited);
        return new QueueState(
                items,
                records,
                lessons,
                decided,
                total,
                audited.stream()
                        .flatMap(record -> QueueFilter.ALL.select(record).stream())
                        .map(beat -> QueueFilter.typeOf(beat.findings(), beat.beat()))
                        .distinct()
                        .sorted()
                        .toList(),
                refined.rows(),
                refined.sentence());
    }

    public Decision decision(FoundBeat beat) {
        Audited record = records.get(beat.record().path());
        return record == null ? Decision.NONE : record.reviews().decision(beat.sample());
    }

    public Lessons lessonsOf(Path record) {
        return lessons.getOrDefault(record, Lessons.NONE);
    }

    /** The decision in a few characters, or else any suggestion. */
    String sign(FoundBeat beat) {
        return Optional.ofNullable(lessonsOf(beat.record().path()).labels().get(beat.sample()))
                .map(label -> "(" + label + "?)")
                .orElseGet(() -> ReviewMarks.sign(decision(beat), beat.beat().judged()));
    }

    /** The first item of a record whose items are in the order of their use; -1 if they are in time order. */
    int firstRanked(Path record) {
        return lessonsOf(record).order().isEmpty()
                ? -1
                : IntStream.range(0, items.size())
                        .filter(index -> items.get(index).record().path().equals(record))
                        .findFirst()
                        .orElse(-1);
    }
}
