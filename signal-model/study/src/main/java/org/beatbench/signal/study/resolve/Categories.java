package org.beatbench.signal.study.resolve;

import java.util.Optional;
import java.util.stream.Stream;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Origin;

/**
 * Two answers on one beat, each as the category by which they are compared: its class, or no beat, artefact or
 * ambiguous.
 */
public record Categories(String one, String other) {
    /** The category of a verdict for the reference whose label is not known. */
    public static final String UNREAD = Answer.Kind.AS_REFERENCE.name();

    /**
     * Returns the categories of two answers; empty if either says too little to compare. An abnormal beat of no type
     * agrees with any abnormal type.
     */
    public static Optional<Categories> of(Answer one, Answer other) {
        return Stream.of(one, other).anyMatch(answer -> !answer.saysWhatItIs())
                ? Optional.empty()
                : Optional.of(new Categories(category(one, other), category(other, one)));
    }

    private static String category(Answer answer, Answer beside) {
        if (answer.kind() == Answer.Kind.AS_REFERENCE) {
            // The record is not at hand, but the other answer may know what the reference has.
            String shown = beside.origin().referenceLabel();
            return shown.equals(Origin.NONE)
                    ? Answer.Kind.NO_BEAT.name()
                    : AnnotationType.beat(shown)
                            .flatMap(ClassMapping.EC57::classOf)
                            .map(BeatClass::name)
                            .orElse(answer.kind().name());
        }
        Answer typed = answer.kind() == Answer.Kind.ABNORMAL && beside.agreesWith(Origin.ABNORMAL) ? beside : answer;
        return typed.type()
                .flatMap(ClassMapping.EC57::classOf)
                .map(BeatClass::name)
                .orElse(typed.kind().name());
    }

    public boolean agree() {
        return one.equals(other);
    }
}
