package org.beatbench.signal.study.audit;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.Target;

/** Tells a study which record stands behind a key of version 1, so that its decisions follow it from then on. */
public final class Recognition {
    private Recognition() {}

    /**
     * Returns the record's identity under each version 1 key that is its own. A key that was made from the name may be
     * another patient's too, so it is claimed only if most of its beats are this record's.
     */
    public static List<RecordIdentity> of(StudyLog studyLog, RecordIdentity record, Reference reference) {
        if (record.isBare()
                || studyLog.keysOf(record).noneMatch(key -> studyLog.record(key).isBare())) {
            return List.of();
        }
        Map<String, List<Target>> byKey = studyLog.about(record).stream()
                .map(Entry::target)
                .filter(target -> studyLog.record(target.recordKey()).isBare())
                .collect(Collectors.groupingBy(Target::recordKey));
        return byKey.entrySet().stream()
                .filter(known -> known.getKey().equals(record.key()) || liesOn(known.getValue(), reference))
                .map(known -> record.withKey(known.getKey()))
                .toList();
    }

    private static boolean liesOn(List<Target> targets, Reference reference) {
        return 2
                        * targets.stream()
                                .filter(target -> reference
                                        .beatNear(target.isSpan() ? target.end() : target.sample(), 0)
                                        .isPresent())
                                .count()
                > targets.size();
    }
}
