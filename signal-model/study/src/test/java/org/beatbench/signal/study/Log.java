package org.beatbench.signal.study;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.events.RhythmEvent;
import org.beatbench.signal.events.Survey;
import org.beatbench.signal.study.changes.Choice;
import org.beatbench.signal.study.changes.ItemChanges;
import org.beatbench.signal.study.changes.RemarkChanges;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** A study in memory, worked as a reviewer would. Each step is a second after the one before. */
public final class Log {
    private StudyLog studyLog = StudyLog.NONE;
    private Instant time = Instant.parse("2026-03-01T10:00:00Z");

    public StudyLog studyLog() {
        return studyLog;
    }

    public static ReviewedRecord reviewed(Findings findings, Reference reference, StudyLog studyLog, String reader) {
        return ReviewedRecord.of(
                AnalysedRecord.of(findings, reference, Survey.NONE, Optional.empty()), studyLog, reader);
    }

    public static ReviewedRecord reviewed(Findings findings, StudyLog studyLog, String reader) {
        return reviewed(findings, Reference.of(findings.detection().record()), studyLog, reader);
    }

    /** Returns the events in a detector's labels, in time order. */
    public static List<RhythmEvent> events(Findings findings) {
        return reviewed(findings, Reference.NONE, StudyLog.NONE, "").sides().reviewed().events().stream()
                .sorted(Comparator.comparingLong(RhythmEvent::from))
                .toList();
    }

    public ReviewedRecord of(Findings findings, String reader) {
        return reviewed(findings, studyLog, reader);
    }

    public ItemChanges itemChanges(Findings findings, String reviewer) {
        time = time.plusSeconds(1);
        return new ItemChanges(of(findings, reviewer), time, Origin.Given.SINGLY);
    }

    public Log record(String reviewer, List<Change> changes) {
        studyLog =
                studyLog.after(Draft.changing("Change", reviewer, time, changes).on(studyLog));
        return this;
    }

    public Log give(Findings findings, String reviewer, long sample, Choice choice) {
        return record(reviewer, itemChanges(findings, reviewer).changes(choice, sample));
    }

    public Log tag(Findings findings, String reviewer, long sample, String tag) {
        time = time.plusSeconds(1);
        return record(reviewer, new RemarkChanges(of(findings, reviewer).itemAt(sample)).addTag(tag));
    }

    public Log span(Findings findings, String reviewer, Target.Kind kind, String label, long from, long to) {
        return record(reviewer, List.of(itemChanges(findings, reviewer).spans().span(kind, label, from, to)));
    }

    public static List<String> words(List<Annotation> marks) {
        return marks.stream()
                .map(mark -> mark.sample() + mark.symbol() + mark.text())
                .toList();
    }
}
