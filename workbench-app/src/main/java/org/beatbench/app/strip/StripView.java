package org.beatbench.app.strip;

import java.util.Arrays;
import java.util.List;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Orientation;
import javafx.geometry.Pos;
import javafx.scene.control.ScrollBar;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.controls.Controls;
import org.beatbench.app.plot.Ink;
import org.beatbench.app.plot.Pen;
import org.beatbench.app.plot.Plot;
import org.beatbench.app.plot.PlotAxis;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.Workspace;
import org.beatbench.signal.detect.BeatClassifier;

/** The ECG paper with its label rows, its margin and a scroll bar for leads that do not fit. */
public final class StripView extends HBox {
    private static final double LEAST_LEAD_MM = 18;

    private final Workspace workspace;
    private final StripModel model;
    private final List<StripOverlay> overlays;
    private final ScrollBar scroll = new ScrollBar();
    private final PlotAxis time = PlotAxis.clock();
    private final Plot paper = new Plot(time, PlotAxis.hidden(), this::paint);
    private final Plot gutter = new Plot(PlotAxis.hidden(), PlotAxis.hidden(), this::paintGutter);

    public StripView(Workspace workspace, StripModel model, List<StripOverlay> overlays, BeatEditor editor) {
        this.workspace = workspace;
        this.model = model;
        this.overlays = overlays;
        setId("strip");
        setFocusTraversable(true);
        setAccessibleText("ECG paper");
        paper.getCanvas().setId("paper");
        scroll.setOrientation(Orientation.VERTICAL);
        scroll.setMax(1);
        scroll.setUnitIncrement(0.1);
        scroll.setBlockIncrement(0.3);
        StackPane.setAlignment(scroll, Pos.CENTER_RIGHT);
        getChildren().addAll(Controls.styled(gutter, "gutter"), Controls.growing(new StackPane(paper, scroll)));
        Viewport viewport = model.viewport();
        paper.getCanvas()
                .widthProperty()
                .addListener((changed, old, width) -> viewport.widthProperty().set(Math.max(1, width.doubleValue())));
        viewport.onChange(() -> {
            time.range(viewport.start(), viewport.end());
            paper.repaint();
        });
        ObservableValue<?>[] layout = {
            workspace.session().currentProperty(),
            workspace.analysis().findingsProperty(),
            model.leadsProperty(),
            scroll.valueProperty(),
            viewport.gainProperty(),
            paper.getCanvas().heightProperty()
        };
        gutter.repaintOn(layout);
        paper.repaintOn(layout)
                .repaintOn(
                        model.tracesProperty(),
                        model.calipers().spanProperty(),
                        workspace.selection().sampleProperty(),
                        workspace.veil().changes());
        overlays.forEach(overlay -> paper.repaintOn(overlay.changes()));
        Arrays.stream(layout).forEach(value -> value.addListener((changed, old, now) -> fitScrollBar()));
        model.leadsProperty().addListener((changed, old, now) -> scroll.setValue(0));
        new StripPointer(workspace, model, this::lanes, scroll, editor).attach(this, paper);
    }

    private Lanes lanes() {
        return new Lanes(
                paper.getCanvas().getHeight(),
                model.leadsProperty().get().size(),
                LEAST_LEAD_MM * model.viewport().pixelsPerMm(),
                scroll.getValue(),
                workspace
                                .analysis()
                                .findings()
                                .map(found -> found.detection().detector())
                                .orElse(workspace.choices().detectorProperty().get())
                        instanceof BeatClassifier);
    }

    private void fitScrollBar() {
        Lanes lanes = lanes();
        scroll.setVisible(lanes.overflow() > 0);
        scroll.setVisibleAmount(lanes.paperHeight() / (lanes.paperHeight() + lanes.overflow() + 1));
    }

    private void paintGutter(Pen pen) {
        workspace
                .session()
                .current()
                .ifPresent(open -> new GutterPainter(
                                open, model, lanes(), workspace.analysis().findings())
                        .paint(pen));
    }

    private void paint(Pen pen) {
        OpenRecord open = workspace.session().current().orElse(null);
        Lanes lanes = lanes();
        PaperPainter painter = new PaperPainter(model, lanes);
        painter.grid(pen);
        if (open == null
                || (model.leadsProperty().get().isEmpty()
                        && !open.readableLeads().isEmpty())) {
            pen.caption(
                    Ink.TEXT,
                    open == null
                            ? "Drop a record or a folder here, or choose File ▸ Open records."
                            : "Choose leads to show in the Leads menu above.",
                    pen.width() / 2,
                    lanes.paperTop() + lanes.paperHeight() / 2,
                    TextAlignment.CENTER);
        }
        if (open == null) {
            return;
        }
        MarksPainter marks = new MarksPainter(open, model.viewport(), lanes, workspace.veil());
        painter.traces(pen);
        if (open.readableLeads().isEmpty()) {
            marks.beatsAlone(pen);
        }
        workspace.selection().sample().ifPresent(sample -> marks.selection(pen, sample, Lanes.RHYTHM, pen.height()));
        marks.rhythms(pen);
        marks.referenceLabels(pen);
        workspace.analysis().findings().ifPresent(findings -> {
            marks.detectorLabels(pen, findings);
            if (lanes.scores()) {
                marks.scores(pen, findings);
            }
        });
        overlays.forEach(overlay -> overlay.paint(pen, model.viewport(), lanes.paperTop(), lanes.paperBottom()));
        painter.caption(
                pen,
                overlays.stream().mapToDouble(StripOverlay::footer).max().orElse(0),
                (workspace.veil().isOn() ? "BLIND MODE   " : "")
                        + (open.record().synthetic() ? "SYNTHETIC RECORD   " : "")
                        + workspace
                                .choices()
                                .noiseProperty()
                                .get()
                                .map(noise -> "Added: " + noise.title() + "   ")
                                .orElse("")
                        + (open.readableLeads().isEmpty() ? "NO SIGNAL: beats, with RR in ms" : model.caption()));
        model.calipers().paint(pen, model.viewport(), lanes);
    }
}
