package org.beatbench.app.strip;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import javafx.geometry.Point2D;
import javafx.scene.Cursor;
import javafx.scene.Node;
import javafx.scene.canvas.Canvas;
import javafx.scene.control.ScrollBar;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import org.beatbench.app.plot.Plot;
import org.beatbench.app.session.Workspace;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.detect.BeatWords;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Comparison;

/** What the mouse does on the paper: click selects, drag pans, measures or moves a label, a double click adds a beat, the wheel pans and zooms. */
final class StripPointer {
    private static final double REACH_PIXELS = 10;
    private static final double ZOOM_A_PIXEL = 1.005;

    private final Workspace workspace;
    private final Viewport viewport;
    private final Calipers calipers;
    private final Supplier<Lanes> lanes;
    private final ScrollBar scroll;
    private final BeatEditor editor;
    private Optional<Long> held = Optional.empty();
    private boolean measuring;
    private double grabbedSeconds;

    StripPointer(Workspace workspace, StripModel model, Supplier<Lanes> lanes, ScrollBar scroll, BeatEditor editor) {
        this.editor = editor;
        this.workspace = workspace;
        this.lanes = lanes;
        this.scroll = scroll;
        viewport = model.viewport();
        calipers = model.calipers();
    }

    void attach(Node strip, Plot paper) {
        Canvas canvas = paper.getCanvas();
        canvas.cursorProperty()
                .bind(calipers.activeProperty().map(active -> active ? Cursor.CROSSHAIR : Cursor.DEFAULT));
        canvas.setOnMousePressed(event -> {
            strip.requestFocus();
            grabbedSeconds = viewport.seconds(event.getX());
            measuring = calipers.activeProperty().get() || event.isShiftDown();
            Point2D at = new Point2D(event.getX(), event.getY());
            held = measuring
                    ? Optional.empty()
                    : ownMarkAt(at)
                            .or(() -> markAt(at)
                                    .filter(mark -> mark.type().isBeat())
                                    .map(Annotation::sample));
            if (measuring) {
                calipers.begin(leg(event), viewport);
            }
        });
        canvas.setOnMouseDragged(event -> {
            if (measuring) {
                calipers.drag(leg(event));
            } else if (held.isPresent()) {
                editor.carry(
                        event.isStillSincePress() ? OptionalLong.empty() : OptionalLong.of(sampleAt(event.getX())));
            } else if (!event.isStillSincePress()) {
                viewport.pan(grabbedSeconds - viewport.seconds(event.getX()));
            }
        });
        canvas.setOnMouseReleased(event -> held.filter(from -> !event.isStillSincePress())
                .ifPresent(from -> {
                    workspace.selection().pick(from);
                    editor.moveNear(sampleAt(event.getX()));
                }));
        canvas.setOnMouseClicked(event -> {
            Point2D at = new Point2D(event.getX(), event.getY());
            if (event.isStillSincePress() && !measuring && event.getClickCount() == 2) {
                editor.addNear(sampleAt(event.getX()));
            } else if (event.isStillSincePress() && !measuring) {
                ownMarkAt(at)
                        .or(() -> markAt(at).map(Annotation::sample))
                        .or(() -> beatNearest(at).map(ComparedBeat::sample))
                        .ifPresent(workspace.selection()::pick);
            }
        });
        canvas.setOnScroll(this::scrolled);
        canvas.setOnZoom(event -> viewport.zoomBy(event.getZoomFactor(), viewport.seconds(event.getX())));
        paper.describe(this::describe);
    }

    private void scrolled(ScrollEvent event) {
        double overflow = lanes.get().overflow();
        if (event.isShortcutDown()) {
            viewport.zoomBy(Math.pow(ZOOM_A_PIXEL, event.getDeltaY()), viewport.seconds(event.getX()));
        } else if (overflow > 0 && event.getDeltaY() != 0) {
            scroll.setValue(Math.max(0, Math.min(1, scroll.getValue() - event.getDeltaY() / overflow)));
        } else {
            viewport.pan(-2 * (event.getDeltaX() + event.getDeltaY()) / viewport.pixelsPerSecond());
        }
    }

    private Calipers.Leg leg(MouseEvent event) {
        Lanes now = lanes.get();
        double y = Math.max(now.paperTop(), Math.min(now.paperBottom(), event.getY()));
        return new Calipers.Leg(viewport.seconds(event.getX()), (y - now.origin()) / viewport.pixelsPerMillivolt());
    }

    private long sampleAt(double x) {
        return workspace
                .session()
                .current()
                .map(open -> open.sample(viewport.seconds(x)))
                .orElse(0L);
    }

    private Optional<Long> ownMarkAt(Point2D at) {
        return editor.placedBetween(sampleAt(at.getX() - REACH_PIXELS), sampleAt(at.getX() + REACH_PIXELS));
    }

    /** The reference's mark under the pointer, if the pointer is in their row. */
    private Optional<Annotation> markAt(Point2D at) {
        return workspace
                .session()
                .current()
                .filter(open -> at.getY() < lanes.get().paperTop())
                .flatMap(open -> {
                    List<Annotation> marks = open.reference().marks().all();
                    int index = Sorted.nearest(
                            marks, Annotation::sample, (double) open.sample(viewport.seconds(at.getX())));
                    return index < 0
                            ? Optional.empty()
                            : Optional.of(marks.get(index))
                                    .filter(mark -> isNear(at, mark.sample())
                                            && (mark.type().isBeat()
                                                    || !workspace.veil().isOn()));
                });
    }

    private Optional<ComparedBeat> beatNearest(Point2D at) {
        Comparison comparison = workspace.analysis().comparison();
        return workspace
                .session()
                .current()
                .filter(open -> !comparison.beats().isEmpty())
                .map(open -> comparison.beats().get(comparison.nearest(open.sample(viewport.seconds(at.getX())))));
    }

    private boolean isNear(Point2D at, long sample) {
        return workspace
                .session()
                .current()
                .filter(open -> Math.abs(viewport.x(open.seconds(sample)) - at.getX()) <= REACH_PIXELS)
                .isPresent();
    }

    private String describe(Point2D at) {
        if (at.getY() <= lanes.get().paperBottom()) {
            return markAt(at)
                    .filter(mark -> !workspace.veil().hides(mark.sample()))
                    .map(BeatWords::mark)
                    .orElse("");
        }
        return workspace
                .analysis()
                .findings()
                .flatMap(findings -> beatNearest(at)
                        .filter(beat -> isNear(at, beat.sample())
                                && !(findings.detection().isRhythmic()
                                        ? workspace.veil().hidesRhythm(beat.sample())
                                        : workspace.veil().hides(beat.sample())))
                        .map(beat -> "Detector: " + BeatWords.label(findings, beat) + "\n"
                                + BeatWords.outcome(findings, beat)
                                + findings.detection()
                                        .model()
                                        .map(model ->
                                                "\n" + model.scoreName() + " " + Decimal.fixed(findings.score(beat), 3)
                                                        + ", threshold " + Decimal.fixed(findings.threshold(), 3))
                                        .orElse("")))
                .orElse("");
    }
}
