package org.beatbench.signal.study.reviewed;

import org.beatbench.signal.Decimal;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.strips.Meaning;
import org.beatbench.signal.strips.StripLabels;
import org.beatbench.signal.strips.WholeStrip;

/** A whole strip in words. */
final class StripWords extends ItemWords {
    private final WholeStrip strip;

    StripWords(Item item, WholeStrip strip) {
        super(item);
        this.strip = strip;
    }

    private String call() {
        if (strip.call() == WholeStrip.Call.UNREADABLE) {
            return "unreadable";
        }
        boolean yes = strip.call() == WholeStrip.Call.YES;
        return strip.question().isAlarm() ? strip.call().word() : yes ? "AF" : "not AF";
    }

    @Override
    public String detector() {
        return item.isHidden()
                ? ""
                : call()
                        + (strip.call() == WholeStrip.Call.UNREADABLE ? ", since " + strip.obstacle() : "")
                        + (strip.call() != WholeStrip.Call.UNREADABLE
                                        && strip.findings().detection().model().isPresent()
                                ? ", score " + Decimal.fixed(strip.score(), 2)
                                : "")
                        + (strip.readable() < 99.5
                                ? "; " + Math.round(strip.readable()) + "% of the strip can be read"
                                : "");
    }

    @Override
    public String reference() {
        StripLabels.Label label = strip.label();
        String meant =
                label.meaning() == Meaning.NOISY ? "Noisy" : strip.question().word(label.meaning() == Meaning.YES);
        return !strip.isLabelled()
                ? ""
                : item.isHidden()
                        ? "hidden"
                        : label.text() + (label.text().equalsIgnoreCase(meant) ? "" : " (" + meant + ")");
    }

    @Override
    public String outcome() {
        return item.isHidden()
                ? ""
                : strip.outcome().isError()
                        ? strip.outcome().brief()
                        : strip.outcome() != Outcome.NOT_JUDGED
                                ? "Agreed"
                                : strip.call() == WholeStrip.Call.UNREADABLE ? "Unreadable" : "Called " + call();
    }

    @Override
    public String brief() {
        return item.isHidden()
                ? "hidden"
                : (strip.isLabelled() ? "Label " + strip.label().text() + ", called " : "Called ") + call();
    }
}
