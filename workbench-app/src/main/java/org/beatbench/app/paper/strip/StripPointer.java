package org.beatbench.app.paper.strip;

import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Point2D;
import javafx.scene.Cursor;
import javafx.scene.canvas.Canvas;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import org.beatbench.app.paper.episodes.EpisodeEditing;
import org.beatbench.app.paper.model.BeatEditor;
import org.beatbench.app.paper.model.Calipers;
import org.beatbench.app.paper.model.PaperModel;
import org.beatbench.app.paper.model.TraceFitting;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Comparison;
import org.beatbench.signal.study.changes.EpisodeChanges;
import org.beatbench.signal.study.reviewed.ItemWords;

/**
 * What the mouse does on the paper: click selects, drag pans, measures, or moves a label or an episode's edge, a double
 * click adds a beat, the wheel pans and zooms.
 */
final class StripPointer {
    private static final double REACH_PIXELS = 10;
    private static final double ZOOM_A_PIXEL = 1.005;

    private final Analysis analysis;
    private final Selection selection;
    private final Snapshots snapshots;
    private final Viewport viewport;
    private final Calipers calipers;
    private final Supplier<Lanes> lanes;
    private final BooleanSupplier editing;
    private final TraceFitting fitting;
    private final BeatEditor editor;
    private final EpisodeEditing episodes;
    private Optional<EpisodeChanges.Edge> edge = Optional.empty();
    private Optional<Long> held = Optional.empty();
    private boolean measuring;
    private double grabbedSeconds;

    StripPointer(
            Analysis analysis,
            Selection selection,
            Snapshots snapshots,
            PaperModel model,
            Supplier<Lanes> lanes,
            BeatEditor editor,
            EpisodeEditing episodes,
            BooleanSupplier editing) {
        this.episodes = episodes;
        this.editor = editor;
        this.analysis = analysis;
        this.selection = selection;
        this.snapshots = snapshots;
        this.lanes = lanes;
        this.editing = editing;
        fitting = model.fitting();
        viewport = model.viewport();
        calipers = model.calipers();
    }

    void attach(Plot paper) {
        Canvas canvas = paper.getCanvas();
        BooleanProperty overEdge = new SimpleBooleanProperty();
        canvas.setOnMouseMoved(event -> overEdge.set(edgeAt(event).isPresent()));
        Follow.now(
                () -> canvas.setCursor(
                        calipers.activeProperty().get()
                                ? Cursor.CROSSHAIR
                                : overEdge.get() ? Cursor.H_RESIZE : Cursor.DEFAULT),
                calipers.activeProperty(),
                overEdge);
        canvas.setOnMousePressed(event -> {
            grabbedSeconds = viewport.seconds(event.getX());
            measuring =
                    event.isPrimaryButtonDown() && (calipers.activeProperty().get() || event.isShiftDown());
            Point2D at = new Point2D(event.getX(), event.getY());
            edge = measuring || !event.isPrimaryButtonDown() ? Optional.empty() : edgeAt(event);
            held = measuring || edge.isPresent() || !editing.getAsBoolean() || !event.isPrimaryButtonDown()
                    ? Optional.empty()
                    : ownMarkAt(at)
                            .or(() -> markAt(at)
                                    .filter(mark -> mark.type().isBeat())
                                    .map(Annotation::sample));
            if (measuring) {
                calipers.begin(leg(event), viewport);
            } else if (event.isSecondaryButtonDown()) {
                pick(at);
            }
        });
        canvas.setOnMouseDragged(event -> {
            if (measuring) {
                calipers.drag(leg(event));
            } else if (edge.isPresent() && !event.isStillSincePress()) {
                // Past the paper's side, the paper moves on under the edge.
                double x = Math.max(0, Math.min(canvas.getWidth(), event.getX()));
                viewport.pan(Math.signum(event.getX() - x) * REACH_PIXELS / viewport.pixelsPerSecond());
                episodes.carry(edge.get(), sampleAt(x));
            } else if (held.isPresent()) {
                editor.carry(
                        event.isStillSincePress() ? OptionalLong.empty() : OptionalLong.of(sampleAt(event.getX())));
            } else if (!event.isStillSincePress()) {
                viewport.pan(grabbedSeconds - viewport.seconds(event.getX()));
            }
        });
        canvas.setOnMouseReleased(event -> {
            episodes.drop();
            if (held.isPresent() && !event.isStillSincePress()) {
                selection.pick(held.get());
                editor.moveNear(sampleAt(event.getX()));
            }
        });
        canvas.setOnMouseClicked(event -> {
            Point2D at = new Point2D(event.getX(), event.getY());
            if (event.isStillSincePress()
                    && !measuring
                    && event.getClickCount() == 2
                    && event.getButton() == MouseButton.PRIMARY
                    && editing.getAsBoolean()) {
                editor.addNear(sampleAt(event.getX()));
            } else if (event.isStillSincePress() && !measuring) {
                pick(at);
            }
        });
        canvas.setOnScroll(this::scrolled);
        canvas.setOnZoom(event -> viewport.zoomBy(event.getZoomFactor(), viewport.seconds(event.getX())));
        paper.describe(this::describe);
    }

    private Optional<EpisodeChanges.Edge> edgeAt(MouseEvent event) {
        long sample = sampleAt(event.getX());
        return episodes.edgeNear(sample, sampleAt(event.getX() + EpisodeEditing.GRIP) - sample)
                .filter(any -> event.getY() >= lanes.get().paperTop() || event.getY() < Lanes.RHYTHM);
    }

    private void pick(Point2D at) {
        ownMarkAt(at)
                .or(() -> markAt(at).map(Annotation::sample))
                .or(() -> beatNearest(at).map(ComparedBeat::sample))
                .ifPresent(selection::pick);
    }

    private void scrolled(ScrollEvent event) {
        if (event.isShortcutDown()) {
            viewport.zoomBy(Math.pow(ZOOM_A_PIXEL, event.getDeltaY()), viewport.seconds(event.getX()));
        } else {
            viewport.pan(-2 * (event.getDeltaX() + event.getDeltaY()) / viewport.pixelsPerSecond());
        }
    }

    private Calipers.Leg leg(MouseEvent event) {
        Lanes now = lanes.get();
        double y = Math.max(now.paperTop(), Math.min(now.footTop(), event.getY()));
        return new Calipers.Leg(
                viewport.seconds(event.getX()),
                (y - now.paperTop()) / fitting.fitProperty().get().pixelsPerMillivolt());
    }

    private long sampleAt(double x) {
        return analysis.open().map(open -> open.sample(viewport.seconds(x))).orElse(0L);
    }

    private Optional<Long> ownMarkAt(Point2D at) {
        return editor.placedBetween(sampleAt(at.getX() - REACH_PIXELS), sampleAt(at.getX() + REACH_PIXELS));
    }

    /** The reference's mark under the pointer, if the pointer is in their row. */
    private Optional<Annotation> markAt(Point2D at) {
        long sample = sampleAt(at.getX());
        return snapshots.opened().filter(review -> at.getY() < lanes.get().detectorTop()).stream()
                .flatMap(
                        review -> review
                                .referenceMarks(sampleAt(at.getX() - REACH_PIXELS), sampleAt(at.getX() + REACH_PIXELS))
                                .stream())
                .min(Comparator.comparingLong(mark -> Math.abs(mark.sample() - sample)));
    }

    private Optional<ComparedBeat> beatNearest(Point2D at) {
        Comparison comparison = analysis.comparison();
        return analysis.open()
                .filter(open -> !comparison.beats().isEmpty())
                .map(open -> comparison.beats().get(comparison.nearest(open.sample(viewport.seconds(at.getX())))));
    }

    private boolean isNear(Point2D at, long sample) {
        return analysis.open()
                .filter(open -> Math.abs(viewport.x(open.seconds(sample)) - at.getX()) <= REACH_PIXELS)
                .isPresent();
    }

    private String describe(Point2D at) {
        if (at.getY() < lanes.get().detectorTop() || at.getY() > lanes.get().paperTop()) {
            return markAt(at).map(ItemWords::mark).orElse("");
        }
        return beatNearest(at)
                .filter(beat -> isNear(at, beat.sample()))
                .flatMap(beat -> snapshots.beat(OptionalLong.of(beat.sample())))
                .filter(item -> item.detector() != BeatLabel.UNKNOWN)
                .map(item -> {
                    Findings findings = item.review().findings();
                    return "Detector: " + item.words().detector() + "\n"
                            + item.words().outcome()
                            + findings.detection()
                                    .model()
                                    .filter(model -> Float.isFinite(item.score()))
                                    .map(model -> "\n" + model.scoreName() + " " + Decimal.fixed(item.score(), 3)
                                            + ", threshold " + Decimal.fixed(findings.threshold(), 3))
                                    .orElse("");
                })
                .orElse("");
    }
}
