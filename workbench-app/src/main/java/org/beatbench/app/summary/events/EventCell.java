package org.beatbench.app.summary.events;

import java.util.Optional;
import javafx.css.PseudoClass;
import javafx.geometry.Rectangle2D;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.layout.VBox;
import org.beatbench.app.paper.sheet.Clip;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.app.ui.plot.RhythmInk;
import org.beatbench.signal.events.RhythmEvent;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.beatbench.signal.study.summary.ListedEvent;
import org.beatbench.signal.study.summary.RecordSummary;
import org.jspecify.annotations.Nullable;

/** An event in words, over a few seconds of the analysed lead that are fitted to the cell's height. */
final class EventCell extends ListCell<ListedEvent> {
    private record Read(ReviewedRecord review, RhythmEvent event, Clip clip) {}

    private final Summaries summaries;
    private final Background.Slot slot;
    private final Label title = Controls.growing(Controls.styled(new Label(), "heading", "event-kind"));
    private final Label time = Controls.whole(new Label());
    private final Label measures = Controls.growing(Controls.styled(Controls.paragraph(""), "muted"));
    private final Label state = Controls.whole(Controls.styled(new Label(), "state"));
    private final Plot plot = Controls.styled(new Plot(PlotAxis.hidden(), PlotAxis.hidden(), this::paint), "thumbnail");
    private final VBox content =
            Controls.styled(new VBox(Controls.row(title, time), Controls.row(measures, state), plot), "event");
    private Optional<Read> clip = Optional.empty();

    EventCell(Summaries summaries, Background background) {
        this.summaries = summaries;
        slot = background.slot();
        setPrefWidth(0);
        plot.setMouseTransparent(true);
    }

    @Override
    protected void updateItem(@Nullable ListedEvent event, boolean empty) {
        super.updateItem(event, empty);
        RecordSummary summary = summaries.property().get().orElse(null);
        setGraphic(event == null || summary == null ? null : content);
        if (event == null || summary == null) {
            return;
        }
        RhythmEvent rhythmEvent = event.rhythmEvent();
        double rateHz = summary.record().rateHz();
        boolean open = event.state() == ListedEvent.State.OPEN;
        title.setText(rhythmEvent.kind().title());
        time.setText(summary.clock().format(rhythmEvent.from() / rateHz, 0));
        measures.setText(rhythmEvent.measures(rateHz));
        state.setText(open ? summary.source(event) : event.verdict());
        content.pseudoClassStateChanged(
                PseudoClass.getPseudoClass("dangerous"), rhythmEvent.kind().isDangerous());
        content.pseudoClassStateChanged(
                PseudoClass.getPseudoClass("rejected"), event.state().isRejected());
        content.pseudoClassStateChanged(PseudoClass.getPseudoClass("open"), open);
        if (clip.filter(known -> known.event.equals(rhythmEvent)
                        && known.review.findings().equals(summary.review().findings()))
                .isEmpty()) {
            show(Optional.empty());
            slot.run(
                    "Reading the events",
                    progress -> Optional.of(new Read(
                            summary.review(),
                            rhythmEvent,
                            Clip.read(summary.review(), rhythmEvent.from(), rhythmEvent.to()))),
                    this::show);
        }
    }

    private void show(Optional<Read> read) {
        clip = read;
        plot.repaint();
    }

    private void paint(Pen pen) {
        pen.fill(Ink.PAPER, 0, 0, pen.width(), pen.height());
        Rectangle2D box = new Rectangle2D(0, 0, pen.width(), Math.max(0, pen.height() - 3));
        clip.ifPresent(shown -> {
            shown.clip.grid(pen, shown.review.record().rateHz(), box);
            pen.band(
                    RhythmInk.of(shown.event.kind()),
                    shown.clip.x(shown.event.from(), box) - 4,
                    shown.clip.x(shown.event.to(), box) + 4,
                    pen.height() - 2,
                    2);
            shown.clip.paint(pen, shown.review, 1, box);
        });
    }
}
