package org.beatbench.signal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.Rhythm;

/** How answers and decisions are put into words, the same in the window, on the command line and in reports. */
public final class AnswerWords {
    private AnswerWords() {}

    /** Describes an answer in a phrase. {@code span} says whether it is about a span rather than a beat. */
    public static String phrase(Answer answer, boolean span) {
        String words = switch (answer.kind()) {
            case BEAT ->
                AnnotationType.beat(answer.label())
                        .map(type -> type.symbol() + ", " + type.description())
                        .orElse(answer.label());
            case ABNORMAL -> "Abnormal, type not said";
            case PRESENT -> "A beat, type not said";
            case NO_BEAT -> "No beat";
            case ARTEFACT -> span ? "Noise" : "Artefact";
            case AMBIGUOUS -> "Ambiguous";
            case RHYTHM -> new Rhythm(0, 0, answer.label()).title();
            case YES, NO -> answer.label();
            case NOISY -> "Noisy";
            case AS_REFERENCE -> "As the reference has it";
            case UNSETTLED ->
                "Needs an answer: “" + (answer.origin().verdict() == Verdict.REFERENCE ? "reference" : "detector")
                        + " is right” names no label";
        };
        boolean labelled = !span
                && !answer.label().isEmpty()
                && (answer.kind() == Answer.Kind.AMBIGUOUS || answer.kind() == Answer.Kind.ARTEFACT);
        return words
                + (labelled ? ", labelled " + answer.label() : "")
                + (span && answer.isBeat() ? ", by the rhythm marked here" : "")
                + (answer.noisy() ? ", and noisy" : "")
                + (answer.movedTo() == null ? "" : ", moved to sample " + answer.movedTo())
                + switch (answer.origin().given()) {
                    case SINGLY -> "";
                    case GROUP -> ", with a group";
                    case SUGGESTION -> ", as suggested";
                };
    }

    /** Describes an answer in a few characters. */
    public static String sign(Answer answer, boolean span) {
        return switch (answer.kind()) {
                    case BEAT -> answer.label().equals("/") ? "Paced" : answer.label();
                    case ABNORMAL -> "Abnormal";
                    case PRESENT -> "Beat";
                    case NO_BEAT -> "No beat";
                    case ARTEFACT -> span ? "Noise" : "Artefact";
                    case AMBIGUOUS -> "?";
                    case RHYTHM ->
                        switch (answer.label()) {
                            case Rhythm.AF -> "AF";
                            case Rhythm.SINUS -> "Sinus";
                            case "(SVTA" -> "SVT";
                            case "(P" -> "Paced";
                            default -> answer.label().replace("(", "");
                        };
                    case YES, NO -> answer.label();
                    case NOISY -> "Noisy";
                    case AS_REFERENCE -> "As reference";
                    case UNSETTLED -> "To answer";
                }
                + (answer.noisy() ? " ~" : "")
                + (answer.movedTo() == null ? "" : " ↔");
    }

    /** Describes an entry's answer, tags and note in one line. */
    public static String summary(Entry entry) {
        Decision decision = entry.decision();
        Answer answer = decision.answer();
        return decision.isEmpty()
                ? "nothing"
                : Stream.of(answer == null ? "" : phrase(answer, entry.target().isSpan()), remarks(decision))
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining("; "));
    }

    /** Returns a decision's tags and its note as one text. */
    public static String remarks(Decision decision) {
        List<String> parts = new ArrayList<>();
        decision.tags().forEach(tag -> parts.add("#" + tag));
        if (!decision.note().isEmpty()) {
            parts.add("“" + decision.note() + "”");
        }
        return String.join(" ", parts);
    }
}
