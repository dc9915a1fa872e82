package org.beatbench.app.paper.model;

import java.util.Optional;
import java.util.function.Predicate;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.signal.Decimal;

/**
 * A measurement between two points of the paper. Heights are millivolts from the top, so it survives panning and
 * zooming.
 */
public final class Calipers {
    private static final double GRAB_PIXELS = 6;

    /** A point on the paper. */
    public record Leg(double seconds, double millivolts) {}

    /** A measurement between two legs, of which dragging moves the second. */
    public record Span(Leg fixed, Leg moving) {
        public double from() {
            return Math.min(fixed.seconds, moving.seconds);
        }

        public double to() {
            return Math.max(fixed.seconds, moving.seconds);
        }

        public double seconds() {
            return to() - from();
        }

        public String text() {
            String rate = seconds() >= 0.15 && seconds() <= 6 ? " · " + Math.round(60 / seconds()) + " /min" : "";
            return Decimal.grouped(Math.round(1000 * seconds())) + " ms" + rate + " · "
                    + Decimal.fixed(Math.abs(moving.millivolts - fixed.millivolts), 2) + " mV";
        }
    }

    private final BooleanProperty active = new SimpleBooleanProperty();
    private final ObjectProperty<Optional<Span>> span = new SimpleObjectProperty<>(Optional.empty());

    Calipers() {
        active.addListener((changed, old, now) -> clear());
    }

    /** Whether a plain drag measures instead of panning. */
    public BooleanProperty activeProperty() {
        return active;
    }

    public ReadOnlyObjectProperty<Optional<Span>> spanProperty() {
        return span;
    }

    public void clear() {
        span.set(Optional.empty());
    }

    /** Takes hold of a leg if the point is on one, and else starts a new measurement. */
    public void begin(Leg at, Viewport viewport) {
        Predicate<Leg> held = leg -> Math.abs(leg.seconds - at.seconds) * viewport.pixelsPerSecond() <= GRAB_PIXELS;
        Leg fixed = span.get()
                .map(old -> held.test(old.moving) ? old.fixed : held.test(old.fixed) ? old.moving : at)
                .orElse(at);
        span.set(Optional.of(new Span(fixed, at)));
    }

    public void drag(Leg to) {
        span.set(span.get().map(old -> new Span(old.fixed, to)));
    }

    public void paint(Pen pen, Viewport viewport, double pixelsPerMillivolt, double top, double bottom) {
        span.get().ifPresent(shown -> {
            double x1 = viewport.x(shown.fixed.seconds);
            double x2 = viewport.x(shown.moving.seconds);
            double y1 = top + shown.fixed.millivolts * pixelsPerMillivolt;
            double y2 = top + shown.moving.millivolts * pixelsPerMillivolt;
            if (Math.max(x1, x2) < 0 || Math.min(x1, x2) > pen.width()) {
                return;
            }
            pen.vertical(Ink.ACCENT, x1, top, bottom);
            pen.vertical(Ink.ACCENT, x2, top, bottom);
            pen.band(Ink.ACCENT, Math.min(x1, x2), Math.max(x1, x2), Math.floor(y1), 1);
            pen.dot(Ink.ACCENT, x1, y1, 3);
            pen.dot(Ink.ACCENT, x2, y2, 3);
            pen.badge(
                    Ink.ACCENT,
                    Ink.ON_ERROR,
                    shown.text(),
                    Math.max(110, Math.min(pen.width() - 110, (x1 + x2) / 2)),
                    Math.max(top + 10, Math.min(y1, y2) - 14));
        });
    }
}
