package org.beatbench.board.runs;

import java.util.Map;
import java.util.Optional;
import org.beatbench.signal.annotation.BeatClass;
import org.jspecify.annotations.Nullable;

/**
 * One beat of a comparison.
 *
 * @param reference the reference's symbol; empty if it has no beat here
 * @param right the label that the detector should give; null if the beat is false or not judged
 * @param time what the board's clock counted for the beat's last case
 * @param layer on a mismatch, the first layer that differs
 * @param inputCrc the CRC-32 of the beat's inputs, by which they are known again
 * @param outputs the board's outputs for all the beat's cases, back to back
 */
public record RunBeat(
        RunRecord record,
        long sample,
        String reference,
        @Nullable BeatClass right,
        Map<Side, Answer> answers,
        long time,
        String layer,
        long inputCrc,
        byte[] outputs) {
    /**
     * One side's result. {@code difference} is the most by which an output differs from the expected one, in int8
     * steps.
     */
    public record Answer(BeatClass label, float score, int difference) {}

    public Optional<Answer> of(Side side) {
        return Optional.ofNullable(answers.get(side));
    }

    public int difference(Side side) {
        return of(side).map(Answer::difference).orElse(0);
    }

    /** Tells whether this side gives another label than the expected one. */
    public boolean changed(Side side) {
        return of(side).isPresent()
                && !of(side).map(Answer::label).equals(of(Side.EXPECTED).map(Answer::label));
    }
}
