package org.beatbench.app.paper.navigation;

import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.ListedBeats;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Comparison;
import org.beatbench.signal.study.resolve.Place;

/** Steps from the selected beat, or from the edge of the paper when the selection is out of sight. */
public final class Navigation {
    private final Analysis analysis;
    private final Selection selection;
    private final ListedBeats listedBeats;
    private final Notices notices;
    private final Viewport viewport;
    private final Snapshots snapshots;
    private final ObjectProperty<BeatKind> kind = new SimpleObjectProperty<>(BeatKind.FLAGGED);

    public Navigation(
            Analysis analysis,
            Selection selection,
            ListedBeats listedBeats,
            Notices notices,
            Viewport viewport,
            Snapshots snapshots) {
        this.analysis = analysis;
        this.selection = selection;
        this.listedBeats = listedBeats;
        this.notices = notices;
        this.viewport = viewport;
        this.snapshots = snapshots;
        listedBeats
                .titleProperty()
                .addListener((changed, old, title) -> kind.set(
                        !title.isEmpty()
                                ? BeatKind.LISTED
                                : kind.get() == BeatKind.LISTED ? BeatKind.FLAGGED : kind.get()));
    }

    public ObjectProperty<BeatKind> kindProperty() {
        return kind;
    }

    /** Selects the next beat, or the previous one if {@code direction} is -1. */
    public void stepBeat(int direction) {
        step(direction, beat -> true, true, "beat");
    }

    public void stepKind(int direction) {
        if (kind.get() == BeatKind.LISTED) {
            if (!listedBeats.step(direction)) {
                notices.remark("There is no " + (direction > 0 ? "further" : "earlier") + " listed beat.");
            }
            return;
        }
        step(
                direction,
                beat -> snapshots
                        .beat(OptionalLong.of(beat.sample()))
                        .filter(kind.get()::includes)
                        .isPresent(),
                kind.get() == BeatKind.REVIEWED,
                "beat of the kind “" + kind.get().title() + "”");
    }

    /**
     * Selects the nearest wanted beat in a direction. With {@code added}, it also stops at places that only a reviewer
     * has marked.
     */
    private void step(int direction, Predicate<ComparedBeat> wanted, boolean added, String what) {
        analysis.open().ifPresent(open -> {
            long first = open.sample(viewport.start());
            long last = open.sample(viewport.end());
            long from = selection.sample().stream()
                    .filter(sample -> (sample >= first || first == 0) && sample <= last)
                    .findFirst()
                    .orElse(direction > 0 ? first - 1 : last);
            LongStream own = snapshots.opened().filter(review -> added).stream()
                    .flatMap(review -> review
                            .answers()
                            .places(
                                    direction > 0 ? from + 1 : Long.MIN_VALUE,
                                    direction > 0 ? Long.MAX_VALUE : from - 1)
                            .stream()
                            .filter(review::standsAlone))
                    .mapToLong(Place::sample);
            LongStream.concat(own, selection.next(from, direction, wanted).stream())
                    .boxed()
                    .min(Comparator.comparingLong(sample -> Math.abs(sample - from)))
                    .ifPresentOrElse(
                            selection::select,
                            () -> notices.remark("There is no " + (direction > 0 ? "later " : "earlier ") + what
                                    + (snapshots.hiding().getValue()
                                            ? " among those that blind mode shows."
                                            : " in this record.")));
        });
    }

    /** The seconds that a typed time means, if they lie within the open record. */
    public OptionalDouble parse(String text) {
        OpenRecord open = analysis.open().orElse(null);
        if (open == null) {
            return OptionalDouble.empty();
        }
        OptionalDouble seconds = open.clock().parse(text, open.record().rateHz());
        return seconds.isPresent() && seconds.getAsDouble() <= open.duration() ? seconds : OptionalDouble.empty();
    }

    /** Centres the paper on a time, and selects the nearest beat if it is in sight. */
    public void goTo(double seconds) {
        viewport.centreOn(seconds);
        Comparison comparison = analysis.comparison();
        OpenRecord open = analysis.open().orElse(null);
        if (open == null || comparison.beats().isEmpty()) {
            return;
        }
        long nearest =
                comparison.beats().get(comparison.nearest(open.sample(seconds))).sample();
        if (Math.abs(open.seconds(nearest) - seconds) < viewport.span() / 2) {
            selection.pick(nearest);
        }
    }
}
