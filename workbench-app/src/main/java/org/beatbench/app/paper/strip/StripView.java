package org.beatbench.app.paper.strip;

import java.util.List;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.HBox;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.paper.model.BeatEditor;
import org.beatbench.app.paper.model.PaperModel;
import org.beatbench.app.paper.model.PaperOverlay;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.BlindMode;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.Qualities;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.Reviewing;
import org.beatbench.app.session.study.Surveys;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.WorkspaceName;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.signal.Periods;
import org.beatbench.signal.detect.Stretch;
import org.beatbench.signal.detect.quality.Screening;
import org.beatbench.signal.study.audit.Audited;

/** The ECG paper with its lanes and its margin. */
public final class StripView extends HBox {
    private final Analysis analysis;
    private final Selection selection;
    private final BlindMode blindMode;
    private final PaperModel model;
    private final Reviewing reviewing;
    private final Surveys surveys;
    private final Qualities qualities;
    private final ObservableValue<WorkspaceName> workspace;
    private final Plot paper = new Plot(PlotAxis.hidden(), PlotAxis.hidden(), this::paint);
    private final Plot gutter = new Plot(PlotAxis.hidden(), PlotAxis.hidden(), this::paintGutter);

    /** The mouse edits beats only in the Review workspace, and the scores are shown only in Tune. */
    public StripView(
            Analysis analysis,
            Selection selection,
            BlindMode blindMode,
            Reviewing reviewing,
            Surveys surveys,
            Qualities qualities,
            PaperModel model,
            BeatEditor editor,
            ObservableValue<WorkspaceName> workspace) {
        this.analysis = analysis;
        this.selection = selection;
        this.blindMode = blindMode;
        this.reviewing = reviewing;
        this.surveys = surveys;
        this.qualities = qualities;
        this.model = model;
        this.workspace = workspace;
        paper.getCanvas().setId("paper");
        getChildren().addAll(Controls.styled(gutter, "gutter"), Controls.growing(paper));
        model.viewport().onChange(paper::repaint);
        ObservableValue<?>[] layout = {
            analysis.openProperty(),
            analysis.findingsProperty(),
            blindMode.onProperty(),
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
                        selection.sampleProperty(),
                        blindMode.changes(),
                        reviewing.ofOpenRecord(),
                        surveys.changes(),
                        surveys.fibrillation(),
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
                        blindMode,
                        model,
                        this::lanes,
                        editor,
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
        if (open == null) {
            return;
        }
        MarksPainter marks = new MarksPainter(open, model.viewport(), lanes, blindMode);
        Screening screening = analysis.findings()
                .flatMap(findings -> findings.detection().input().screening())
                .orElse(Screening.CLEAR);
        painter.qualities(pen, open, qualities.ofOpenRecord().getValue(), screening.detours());
        painter.traces(pen, open);
        marks.lost(pen, screening);
        if (open.readableLeads().isEmpty()) {
            marks.beatsAlone(pen);
        }
        selection.sample().ifPresent(sample -> marks.selection(pen, sample, Lanes.RHYTHM, lanes.footTop()));
        marks.rhythms(
                pen,
                analysis.isRhythmic() ? Periods.NONE : surveys.fibrillation().getValue());
        marks.referenceLabels(pen);
        analysis.findings().ifPresent(findings -> {
            marks.detectorLabels(pen, findings);
            if (lanes.scores() && findings.detection().model().isPresent()) {
                marks.scores(pen, findings);
            }
        });
        reviewing.ofOpenRecord().getValue().ifPresent(audited -> paintReview(pen, open, lanes, audited));
        model.overlays().forEach(overlay -> overlay.paint(pen, model.viewport(), lanes.paperTop(), lanes.footTop()));
        painter.foot(
                pen,
                open,
                (blindMode.isOn() ? "BLIND MODE   " : "")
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

    private void paintReview(Pen pen, OpenRecord open, Lanes lanes, Audited audited) {
        new IntervalMarks(open, model.viewport(), lanes, surveys.gaps()).paint(pen, audited, blindMode.isOn());
        ReviewMarks marks = new ReviewMarks(open, model.viewport(), lanes);
        if (!lanes.scores()) {
            marks.paint(pen, audited.review());
        }
        if (audited.isRhythmic() && workspace.getValue() == WorkspaceName.REVIEW) {
            selection.beat().ifPresent(beat -> marks.stretch(pen, Stretch.around(audited.findings(), beat)));
        }
    }
}
