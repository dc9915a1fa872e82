package org.beatbench.app.paper.strip;

import java.util.List;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.HBox;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.paper.episodes.EpisodeEditing;
import org.beatbench.app.paper.model.BeatEditor;
import org.beatbench.app.paper.model.PaperModel;
import org.beatbench.app.paper.model.PaperOverlay;
import org.beatbench.app.paper.trace.Grid;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.Qualities;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.WorkspaceName;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** The ECG paper with its lanes and its margin. */
public final class StripView extends HBox {
    private final Analysis analysis;
    private final Selection selection;
    private final Snapshots snapshots;
    private final PaperModel model;
    private final Qualities qualities;
    private final EpisodeEditing episodes;
    private final ObservableValue<WorkspaceName> workspace;
    private final Plot paper = new Plot(PlotAxis.hidden(), PlotAxis.hidden(), this::paint);
    private final Plot gutter = new Plot(PlotAxis.hidden(), PlotAxis.hidden(), this::paintGutter);

    /** The mouse edits beats only in the Review workspace, and the scores are shown only in Tune. */
    public StripView(
            Analysis analysis,
            Selection selection,
            Snapshots snapshots,
            Qualities qualities,
            PaperModel model,
            BeatEditor editor,
            EpisodeEditing episodes,
            ObservableValue<WorkspaceName> workspace) {
        this.episodes = episodes;
        this.analysis = analysis;
        this.selection = selection;
        this.snapshots = snapshots;
        this.qualities = qualities;
        this.model = model;
        this.workspace = workspace;
        paper.getCanvas().setId("paper");
        getChildren().addAll(Controls.styled(gutter, "gutter"), Controls.growing(paper));
        model.viewport().onChange(paper::repaint);
        ObservableValue<?>[] layout = {
            analysis.openProperty(),
            analysis.findingsProperty(),
            model.baselineProperty(),
            workspace,
            paper.getCanvas().heightProperty()
        };
        gutter.repaintOn(layout)
                .repaintOn(model.fitting()
                        .fitProperty()
                        .map(fit -> fit.rows().stream()
                                .map(row -> List.of(
                                        row.baseline(),
                                        fit.gain(),
                                        row.cells().get(0).index()))
                                .toList()));
        paper.repaintOn(layout)
                .repaintOn(
                        analysis.openingFirst(),
                        model.fitting().fitProperty(),
                        model.layoutProperty(),
                        model.calipers().spanProperty(),
                        episodes.changes(),
                        selection.sampleProperty(),
                        snapshots.open(),
                        qualities.ofOpenRecord());
        model.overlays().forEach(overlay -> {
            paper.repaintOn(overlay.changes());
            Follow.now(this::measure, overlay.changes());
        });
        Follow.now(this::measure, layout);
        Follow.now(this::measure, visibleProperty(), paper.getCanvas().widthProperty());
        new StripPointer(
                        analysis,
                        selection,
                        snapshots,
                        model,
                        this::lanes,
                        editor,
                        episodes,
                        () -> workspace.getValue() == WorkspaceName.REVIEW)
                .attach(paper);
    }

    private void measure() {
        if (isVisible() && paper.getCanvas().getWidth() > 0) {
            model.viewport().layOut(paper.getCanvas().getWidth(), 1);
            model.fitting()
                    .heightProperty()
                    .set(lanes().footTop()
                            - lanes().paperTop()
                            - model.overlays().stream()
                                    .mapToDouble(PaperOverlay::footer)
                                    .sum());
        }
    }

    private Lanes lanes() {
        return new Lanes(
                paper.getCanvas().getHeight(),
                analysis.open()
                        .filter(open -> !open.reference().marks().all().isEmpty())
                        .isPresent(),
                model.baselineProperty().get().isPresent() && !analysis.hasStrips(),
                workspace.getValue() == WorkspaceName.TUNE);
    }

    /** The height in pixels of the millimetre paper, without the lanes above it. */
    public double paperHeight() {
        return lanes().paperHeight();
    }

    private void paintGutter(Pen pen) {
        analysis.open().ifPresent(open -> new GutterPainter(open, model, lanes(), analysis.findings()).paint(pen));
    }

    private void paint(Pen pen) {
        OpenRecord open = analysis.open().orElse(null);
        Lanes lanes = lanes();
        PaperPainter painter = new PaperPainter(model, lanes);
        painter.grid(pen);
        if (open == null || (model.leads().isEmpty() && !open.readableLeads().isEmpty())) {
            pen.caption(
                    Ink.TEXT,
                    hint(),
                    pen.width() / 2,
                    lanes.paperTop() + lanes.paperHeight() / 2,
                    TextAlignment.CENTER);
        }
        ReviewedRecord review = snapshots.opened().orElse(null);
        if (open == null || review == null) {
            return;
        }
        MarksPainter marks = new MarksPainter(open, model.viewport(), lanes, review);
        painter.qualities(
                pen,
                open,
                qualities.ofOpenRecord().getValue(),
                review.screening().detours());
        painter.traces(pen, open);
        model.window()
                .ifPresent(window -> Grid.veilOutside(
                        pen,
                        window,
                        sample -> model.viewport().x(open.seconds(sample)),
                        lanes.paperTop(),
                        lanes.footTop()));
        marks.lost(pen);
        if (open.readableLeads().isEmpty()) {
            marks.beatsAlone(pen);
        }
        selection.sample().stream()
                .filter(sample -> model.window().isEmpty() || selection.beat().isPresent())
                .forEach(sample -> marks.selection(pen, sample, Lanes.RHYTHM, lanes.footTop()));
        marks.rhythms(pen);
        marks.referenceLabels(pen);
        marks.detectorLabels(pen);
        model.baselineProperty()
                .get()
                .map(runs -> runs.get(open.path()))
                .filter(run -> !run.isStrip())
                .ifPresent(
                        run -> new MarksPainter(open, model.viewport(), lanes.ofBaseline(), run).detectorLabels(pen));
        if (lanes.scores() && review.findings().detection().model().isPresent()) {
            marks.scores(pen, review.findings());
        }
        paintReview(pen, open, lanes, review);
        model.overlays().forEach(overlay -> overlay.paint(pen, model.viewport(), lanes.paperTop(), lanes.footTop()));
        episodes.paint(
                pen, review, sample -> model.viewport().x(open.seconds(sample)), lanes.paperTop(), lanes.footTop());
        painter.foot(
                pen,
                open,
                (review.isBlind() ? "BLIND MODE   " : "")
                        + model.warning()
                        + (open.readableLeads().isEmpty() ? "NO SIGNAL: a stroke for each beat" : model.caption()));
        model.calipers()
                .paint(
                        pen,
                        model.viewport(),
                        model.fitting().fitProperty().get().pixelsPerMillivolt(),
                        lanes.paperTop(),
                        lanes.footTop());
    }

    /** Says what to do about an empty paper. */
    private String hint() {
        if (analysis.open().isPresent()) {
            return "Choose leads to show in the menu below.";
        }
        return analysis.openingFirst().getValue()
                ? "Opening…"
                : "Drop a record or a folder here, or choose File ▸ Open records.";
    }

    private void paintReview(Pen pen, OpenRecord open, Lanes lanes, ReviewedRecord review) {
        new IntervalMarks(open, model.viewport(), lanes).paint(pen, review);
        ReviewMarks marks = new ReviewMarks(open, model.viewport(), lanes);
        if (!lanes.scores()) {
            marks.paint(pen, review.answers());
        }
        if (workspace.getValue() == WorkspaceName.REVIEW) {
            snapshots.item(selection.sample()).flatMap(Item::stretch).ifPresent(stretch -> marks.stretch(pen, stretch));
        }
    }
}
