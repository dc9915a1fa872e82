package org.beatbench.signal.study;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.findings.AnalysedRecord;
import org.beatbench.signal.findings.Finding;
import org.beatbench.signal.findings.Survey;
import org.beatbench.signal.study.answering.Answering;
import org.beatbench.signal.study.answering.Choice;
import org.beatbench.signal.study.answering.Remarks;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** A study in memory, worked as a reviewer would. Each step is a second after the one before. */
public final class Log {
    private Reviews reviews = Reviews.NONE;
    private Instant time = Instant.parse("2026-03-01T10:00:00Z");

    public Reviews reviews() {
        return reviews;
    }

    public static ReviewedRecord reviewed(Findings findings, Reference reference, Reviews reviews, String reader) {
        return ReviewedRecord.of(
                AnalysedRecord.of(findings, reference, Survey.NONE, Optional.empty()), reviews, reader);
    }

    public static ReviewedRecord reviewed(Findings findings, Reviews reviews, String reader) {
        return reviewed(findings, Reference.of(findings.detection().record()), reviews, reader);
    }

    /** Returns the events in a detector's labels, in time order. */
    public static List<Finding> events(Findings findings) {
        return reviewed(findings, Reference.NONE, Reviews.NONE, "").sides().reviewed().events().stream()
                .sorted(Comparator.comparingLong(Finding::from))
                .toList();
    }

    public ReviewedRecord of(Findings findings, String reader) {
        return reviewed(findings, reviews, reader);
    }

    public Answering answering(Findings findings, String reviewer) {
        time = time.plusSeconds(1);
        return new Answering(of(findings, reviewer), time, Origin.Given.SINGLY);
    }

    public Log record(String reviewer, List<Change> changes) {
        reviews =
                reviews.after(Draft.changing("Change", reviewer, time, changes).on(reviews));
        return this;
    }

    public Log give(Findings findings, String reviewer, long sample, Choice choice) {
        return record(reviewer, answering(findings, reviewer).changes(choice, sample));
    }

    public Log tag(Findings findings, String reviewer, long sample, String tag) {
        time = time.plusSeconds(1);
        return record(reviewer, new Remarks(of(findings, reviewer).itemAt(sample)).addTag(tag));
    }

    public Log span(Findings findings, String reviewer, Target.Kind kind, String label, long from, long to) {
        return record(reviewer, List.of(answering(findings, reviewer).spans().span(kind, label, from, to)));
    }

    public static List<String> words(List<Annotation> marks) {
        return marks.stream()
                .map(mark -> mark.sample() + mark.symbol() + mark.text())
                .toList();
    }
}
