package org.beatbench.app.paper.sheet;

import org.beatbench.signal.detect.analysis.Stretch;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/**
 * What a card shows: a beat, or the samples from {@code from} to {@code to}.
 *
 * @param words what it is, such as "N called V"
 * @param sign its answer in a few characters
 * @param warning whether the words must stand out
 */
public record Card(
        ReviewedRecord review, long from, long to, String words, String sign, boolean warning, boolean answered) {
    /** Returns the card of a beat, a stretch or a strip. */
    public static Card of(Item item, String words, String sign, boolean warning) {
        return new Card(
                item.review(),
                item.sample(),
                item.strip()
                        .map(strip -> strip.window().to())
                        .or(() -> item.stretch().map(Stretch::to))
                        .orElse(item.sample()),
                words,
                sign,
                warning,
                item.isAnsweredByReader());
    }

    boolean isBeat() {
        return from == to;
    }
}
