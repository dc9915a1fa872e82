package org.beatbench.app.shell.exchange;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.paper.model.PaperModel;
import org.beatbench.app.paper.model.PaperOverlay;
import org.beatbench.app.paper.model.SheetView;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.OpenStudy;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.record.RecordClock;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.study.filing.KeptStrip;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** Keeps the strip in view for the reports, and marks the kept ones on the paper. */
public final class KeptStrips implements PaperOverlay {
    /** A longer view is no strip, and only the seconds around the selected beat are kept of it. */
    private static final double MOST_SECONDS = 27;

    private static final double AROUND_BEAT_SECONDS = 3.3;
    private static final int MOST_LEADS = 3;

    private final Snapshots snapshots;
    private final OpenStudy openStudy;
    private final Selection selection;
    private final PaperModel paper;
    private final Notices notices;

    public KeptStrips(
            Snapshots snapshots, OpenStudy openStudy, Selection selection, PaperModel paper, Notices notices) {
        this.snapshots = snapshots;
        this.openStudy = openStudy;
        this.selection = selection;
        this.paper = paper;
        this.notices = notices;
        paper.overlays().add(this);
    }

    private boolean isStripInView() {
        return paper.viewport().span() <= MOST_SECONDS && paper.sheetProperty().get() == SheetView.CLOSED;
    }

    private OptionalDouble middle(ReviewedRecord review) {
        return isStripInView()
                ? OptionalDouble.of(paper.viewport().middle())
                : selection.sample().stream()
                        .filter(any -> selection.isInSight())
                        .mapToDouble(sample -> sample / review.record().rateHz())
                        .findFirst();
    }

    /** Returns the reader's kept strip that has about the middle of the view as its own. */
    private Optional<KeptStrip> inView(ReviewedRecord review) {
        return middle(review).stream()
                .boxed()
                .flatMap(seconds -> KeptStrip.of(review).stream()
                        .filter(strip -> strip.reviewer().equals(review.reader())
                                && Math.abs((strip.from() + strip.to()) / 2.0
                                                - seconds * review.record().rateHz())
                                        < (strip.to() - strip.from()) / 4.0))
                .findFirst();
    }

    /** Asks for a caption, and keeps the view with it, in the place of a strip that was kept there before. */
    void keep(Dialogs dialogs) {
        ReviewedRecord review = snapshots
                .opened()
                .filter(open ->
                        !open.record().readableLeads().isEmpty() && middle(open).isPresent())
                .orElse(null);
        if (review == null) {
            notices.remark("Show a strip of signal first, or select a beat on it.");
            return;
        }
        double rateHz = review.record().rateHz();
        double middle = middle(review).orElseThrow();
        double half = isStripInView() ? paper.viewport().span() / 2 : AROUND_BEAT_SECONDS;
        long from = Math.max(0, Math.round((middle - half) * rateHz));
        long to = Math.min(review.record().length(), Math.round((middle + half) * rateHz));
        List<Integer> leads = isStripInView() && paper.leads().size() <= MOST_LEADS ? paper.leads() : List.of();
        Optional<KeptStrip> old = inView(review);
        String place = RecordClock.of(review.record()).format(from / rateHz, 0);
        RecordIdentity record = review.analysed().identity();
        dialogs.ask(
                "Keep the strip for the report",
                "The caption of the " + ClockTime.length((to - from) / rateHz) + " from " + place
                        + ", which may stay empty",
                old.map(KeptStrip::caption).orElse(""),
                text -> true,
                caption -> {
                    openStudy.record(
                            "Keep the strip from " + place,
                            Stream.concat(
                                            old.map(strip -> strip.removing(record)).stream(),
                                            Stream.of(new KeptStrip(from, to, leads, caption.strip(), review.reader())
                                                    .keeping(record)))
                                    .toList());
                    notices.remark("The strip is kept for the report. Shift+I removes it.");
                });
    }

    /** Removes the reader's kept strip that shows on the paper, the one nearest to its middle. */
    void remove() {
        Viewport viewport = paper.viewport();
        snapshots.opened().ifPresent(review -> {
            double rateHz = review.record().rateHz();
            KeptStrip.of(review).stream()
                    .filter(strip -> strip.reviewer().equals(review.reader())
                            && strip.from() / rateHz < viewport.end()
                            && strip.to() / rateHz > viewport.start())
                    .min(Comparator.comparingDouble(
                            strip -> Math.abs((strip.from() + strip.to()) / 2.0 / rateHz - viewport.middle())))
                    .ifPresentOrElse(
                            strip -> {
                                openStudy.record(
                                        "Remove a kept strip",
                                        List.of(strip.removing(review.analysed().identity())));
                                notices.remark("The strip is no longer kept. Undo takes that back.");
                            },
                            () -> notices.remark("None of your kept strips is in view."));
        });
    }

    /** Shows the record's next kept strip, or after the last its first. */
    void showNext() {
        snapshots.opened().ifPresent(review -> {
            List<KeptStrip> all = KeptStrip.of(review);
            ToDoubleFunction<KeptStrip> middle =
                    strip -> (strip.from() + strip.to()) / 2.0 / review.record().rateHz();
            Viewport viewport = paper.viewport();
            all.stream()
                    .filter(strip -> middle.applyAsDouble(strip) > viewport.middle() + 0.5
                            && viewport.end() < viewport.duration())
                    .findFirst()
                    .or(() -> all.stream().findFirst())
                    .ifPresentOrElse(
                            strip -> {
                                paper.sheetProperty().set(SheetView.CLOSED);
                                viewport.centreOn(middle.applyAsDouble(strip));
                                notices.remark("Kept strip " + (all.indexOf(strip) + 1) + " of " + all.size() + ", by "
                                        + strip.reviewer() + ".");
                            },
                            () -> notices.remark("No strip of this record is kept. I keeps the one in view."));
        });
    }

    @Override
    public ObservableValue<?> changes() {
        return snapshots.open();
    }

    @Override
    public void paint(Pen pen, Viewport viewport, double paperTop, double paperBottom) {
        snapshots
                .opened()
                .ifPresent(review -> KeptStrip.of(review).forEach(strip -> {
                    double left = Math.max(
                            0, viewport.x(strip.from() / review.record().rateHz()));
                    double right = Math.min(
                            pen.width(), viewport.x(strip.to() / review.record().rateHz()));
                    if (left < right) {
                        pen.band(Ink.REVIEW, left, right, paperBottom - 2, 2);
                        pen.caption(
                                Ink.REVIEW,
                                pen.fitted(
                                        "Kept for the report"
                                                + (strip.caption().isEmpty() ? "" : ": " + strip.caption()),
                                        right - left - 8),
                                left + 4,
                                paperBottom - 10,
                                TextAlignment.LEFT);
                    }
                }));
    }
}
