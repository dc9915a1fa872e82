package org.beatbench.app.summary.events;

import javafx.beans.value.ObservableValue;
import org.beatbench.app.paper.model.PaperOverlay;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.RhythmInk;
import org.beatbench.signal.study.summary.ListedEvent;

/** A bracket on the paper over the chosen event. */
public record EventMark(Summaries summaries, EventQueue queue) implements PaperOverlay {
    private static final double MARGIN_SECONDS = 0.15;

    @Override
    public ObservableValue<?> changes() {
        return queue.chosenProperty();
    }

    @Override
    public void paint(Pen pen, Viewport viewport, double paperTop, double paperBottom) {
        summaries
                .property()
                .get()
                .ifPresent(summary -> queue.chosenProperty()
                        .get()
                        .map(ListedEvent::rhythmEvent)
                        .ifPresent(event -> {
                            double rateHz = summary.record().rateHz();
                            double margin = event.members().isEmpty() ? 0 : MARGIN_SECONDS;
                            double left = viewport.x(event.from() / rateHz - margin);
                            double right = viewport.x(event.to() / rateHz + margin);
                            Ink ink = RhythmInk.of(event.kind());
                            pen.band(ink, left, right, paperTop, 3);
                            pen.band(ink, left, left + 2, paperTop, 12);
                            pen.band(ink, right - 2, right, paperTop, 12);
                        }));
    }
}
