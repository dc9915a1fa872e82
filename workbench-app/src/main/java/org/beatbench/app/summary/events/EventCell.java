package org.beatbench.app.summary.events;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import javafx.css.PseudoClass;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.layout.VBox;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.app.ui.plot.RhythmInk;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.findings.Finding;
import org.beatbench.signal.findings.Labelling;
import org.beatbench.signal.study.summary.ListedEvent;
import org.beatbench.signal.study.summary.RecordSummary;
import org.jspecify.annotations.Nullable;

/** An event in words, over a few seconds of the analysed lead that are fitted to the cell's height. */
final class EventCell extends ListCell<ListedEvent> {
    private static final double LEAST_SECONDS = 4;
    private static final double MOST_SECONDS = 8;

    /** The samples from {@code from} up to {@code to}; there are none in a record without a signal. */
    private record Clip(RecordSummary summary, Finding event, long from, long to, float[] samples) {}

    private final Summaries summaries;
    private final Background.Slot slot;
    private final Label title = Controls.growing(Controls.styled(new Label(), "heading", "event-kind"));
    private final Label time = Controls.whole(new Label());
    private final Label measures = Controls.growing(Controls.styled(Controls.paragraph(""), "muted"));
    private final Label state = Controls.whole(Controls.styled(new Label(), "state"));
    private final Plot plot = Controls.styled(new Plot(PlotAxis.hidden(), PlotAxis.hidden(), this::paint), "thumbnail");
    private final VBox content =
            Controls.styled(new VBox(Controls.row(title, time), Controls.row(measures, state), plot), "event");
    private Optional<Clip> clip = Optional.empty();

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
        Finding finding = event.finding();
        double rateHz = summary.record().rateHz();
        boolean open = event.state() == ListedEvent.State.OPEN;
        title.setText(finding.kind().title());
        time.setText(summary.clock().format(finding.from() / rateHz, 0));
        measures.setText(finding.measures(rateHz));
        state.setText(open ? summary.source(event) : event.verdict());
        content.pseudoClassStateChanged(
                PseudoClass.getPseudoClass("dangerous"), finding.kind().isDangerous());
        content.pseudoClassStateChanged(
                PseudoClass.getPseudoClass("rejected"), event.state().isRejected());
        content.pseudoClassStateChanged(PseudoClass.getPseudoClass("open"), open);
        if (clip.filter(known -> known.event.equals(finding)
                        && known.summary
                                .review()
                                .findings()
                                .equals(summary.review().findings()))
                .isEmpty()) {
            show(Optional.empty());
            slot.run("Reading the events", progress -> Optional.of(read(summary, finding)), this::show);
        }
    }

    private void show(Optional<Clip> read) {
        clip = read;
        plot.repaint();
    }

    private static Clip read(RecordSummary summary, Finding event) {
        double rateHz = summary.record().rateHz();
        long length = Math.round(rateHz
                * Math.max(LEAST_SECONDS, Math.min(MOST_SECONDS, (event.to() - event.from()) / rateHz + 2)));
        long from = event.to() - event.from() < length
                ? (event.from() + event.to() - length) / 2
                : event.from() - Math.round(rateHz);
        Detection detection = summary.review().findings().detection();
        return new Clip(
                summary,
                event,
                from,
                from + length,
                detection.lead() < 0
                        ? new float[0]
                        : detection.input().analysed().read(from, from + length));
    }

    private void paint(Pen pen) {
        pen.fill(Ink.PAPER, 0, 0, pen.width(), pen.height());
        clip.ifPresent(shown -> {
            LongToDoubleFunction x = sample -> pen.width() * (sample - shown.from) / (shown.to - shown.from);
            double rateHz = shown.summary.record().rateHz();
            for (long second = 1; second * rateHz < shown.to - shown.from; second++) {
                pen.vertical(Ink.GRID_BOLD, x.applyAsDouble(shown.from + Math.round(second * rateHz)), 0, pen.height());
            }
            pen.band(
                    RhythmInk.of(shown.event.kind()),
                    x.applyAsDouble(shown.event.from()) - 4,
                    x.applyAsDouble(shown.event.to()) + 4,
                    pen.height() - 2,
                    2);
            float[] samples = shown.samples;
            DoubleSummaryStatistics levels = IntStream.range(0, samples.length)
                    .mapToDouble(i -> samples[i])
                    .filter(Double::isFinite)
                    .summaryStatistics();
            // A flat line must not be blown up until its noise looks like beats.
            double scale = (pen.height() - 6) / Math.max(1, levels.getMax() - levels.getMin());
            pen.curve(
                    Ink.TRACE,
                    1,
                    samples.length,
                    i -> x.applyAsDouble(shown.from + i),
                    i -> pen.height() / 2 - 1 - (samples[i] - (levels.getMax() + levels.getMin()) / 2) * scale);
            Labelling beats = shown.summary.reviewed().side();
            for (int beat = beats.firstFrom(shown.from);
                    samples.length == 0 && beat < beats.firstFrom(shown.to);
                    beat++) {
                pen.vertical(Ink.TRACE, x.applyAsDouble(beats.samples()[beat]), 8, pen.height() - 8);
            }
        });
    }
}
