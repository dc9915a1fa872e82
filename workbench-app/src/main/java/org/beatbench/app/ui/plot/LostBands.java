package org.beatbench.app.ui.plot;

import java.util.List;
import java.util.function.LongToDoubleFunction;
import javafx.scene.text.TextAlignment;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.detect.quality.Screening;

/** Paints labelled bands over the periods in which a detector sought no beats, in the lane of its labels. */
public final class LostBands {
    private LostBands() {}

    /** Paints the unreadable and the fibrillation periods. {@code x} maps a sample to its pixel column. */
    public static void paint(Pen pen, Screening screening, LongToDoubleFunction x, double top, double height) {
        paint(
                pen,
                screening.unreadable(),
                Ink.SHADE,
                List.of("Not readable: no beats, pauses or AF are counted", "Not readable"),
                x,
                top,
                height);
        paint(
                pen,
                screening.fibrillation(),
                Ink.DANGER_BAND,
                List.of("Ventricular flutter or fibrillation", "VF"),
                x,
                top,
                height);
    }

    /** Paints a band for each period, labelled with the first of {@code names} that fits in it. */
    private static void paint(
            Pen pen, Periods periods, Ink ink, List<String> names, LongToDoubleFunction x, double top, double height) {
        int first = Sorted.firstWhere(
                periods.all().size(),
                index -> x.applyAsDouble(periods.all().get(index).to()) > 0);
        for (Periods.Period period : periods.all().subList(first, periods.all().size())) {
            double left = Math.max(0, x.applyAsDouble(period.from()));
            double right = Math.min(pen.width(), x.applyAsDouble(period.to()));
            if (left > pen.width()) {
                return;
            }
            pen.band(ink, left, right, top, height);
            if (right - left > 20 && height > 10) {
                names.stream()
                        .filter(name -> pen.textWidth(name) + 8 < right - left)
                        .findFirst()
                        .ifPresent(name -> pen.text(Ink.TEXT, name, left + 4, top + height / 2, TextAlignment.LEFT));
            }
        }
    }
}
