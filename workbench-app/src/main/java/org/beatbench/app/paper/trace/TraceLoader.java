package org.beatbench.app.paper.trace;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.filter.Envelope;
import org.beatbench.signal.record.Signal;
import org.jspecify.annotations.Nullable;

/** Keeps the traces of some signals loaded, in the background, for the viewport and a screen to each side of it. */
public final class TraceLoader {
    private record Source(Signal signal, Envelope envelope) {}

    private record Request(double from, double to, double pixelsPerSecond) {}

    private final Viewport viewport;
    private final Background.Slot preparing;
    private final Background.Slot reading;
    private final ObjectProperty<List<Trace>> traces = new SimpleObjectProperty<>(List.of());
    private List<Source> sources = List.of();
    private @Nullable Request requested;

    public TraceLoader(Viewport viewport, Background background) {
        this.viewport = viewport;
        preparing = background.slot();
        reading = background.slot();
        viewport.onChange(this::follow);
    }

    /** Holds one trace for each signal, in order. The list is empty until the first traces have been read. */
    public ReadOnlyObjectProperty<List<Trace>> tracesProperty() {
        return traces;
    }

    /** Drops the traces at once, for when the old ones could be mistaken for those about to load. */
    public void clear() {
        preparing.cancel();
        reading.cancel();
        sources = List.of();
        traces.set(List.of());
    }

    /** Shows other signals. They are made in the background, since that may read the record. */
    public void show(Supplier<List<Signal>> signals) {
        preparing.run(
                "Preparing the traces",
                progress -> signals.get().stream()
                        .map(signal -> new Source(signal, new Envelope(signal)))
                        .toList(),
                ready -> {
                    sources = ready;
                    requested = null;
                    follow();
                });
    }

    private void follow() {
        double margin = viewport.span() / 2;
        if (sources.isEmpty()
                || (requested != null
                        && requested.pixelsPerSecond == viewport.pixelsPerSecond()
                        && requested.from <= viewport.start() - margin
                        && requested.to >= viewport.end() + margin)) {
            return;
        }
        Request request =
                new Request(viewport.start() - 2 * margin, viewport.end() + 2 * margin, viewport.pixelsPerSecond());
        requested = request;
        List<Source> wanted = sources;
        boolean wide = viewport.isPaged();
        reading.run(
                "Reading the signal",
                progress -> IntStream.range(0, wanted.size())
                        .mapToObj(i -> Trace.read(
                                wanted.get(i).signal,
                                wanted.get(i).envelope,
                                wide,
                                request.from,
                                request.to,
                                request.pixelsPerSecond,
                                progress.part(i, wanted.size())))
                        .toList(),
                traces::set);
    }
}
