package org.beatbench.signal.annotation;

import java.util.Optional;

/** The two customary ways to sort beat labels into classes. They differ in the escape beats e and j alone. */
public enum ClassMapping {
    /** As PhysioNet's bxb: e and j are supraventricular. */
    EC57,
    /** As de Chazal et al. 2004 and the papers that follow them: e and j are normal. */
    DE_CHAZAL;

    /** Returns the class of a beat type; empty for a mark that is no beat. */
    public Optional<BeatClass> classOf(AnnotationType type) {
        return switch (type.code()) {
            case 1, 2, 3, 25 -> Optional.of(BeatClass.N);
            case 11, 34 -> Optional.of(this == EC57 ? BeatClass.S : BeatClass.N);
            case 4, 7, 8, 9, 35 -> Optional.of(BeatClass.S);
            case 5, 10, 41 -> Optional.of(BeatClass.V);
            case 6 -> Optional.of(BeatClass.F);
            case 12, 13, 30, 38 -> Optional.of(BeatClass.Q);
            default -> Optional.empty();
        };
    }
}
