package org.beatbench.app.navigation;

import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.beatbench.app.review.Reviewing;
import org.beatbench.app.session.Veil;
import org.beatbench.app.session.Workspace;
import org.beatbench.app.strip.Viewport;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Comparison;
import org.beatbench.signal.study.audit.Audited;
import org.beatbench.signal.study.resolve.Place;

/** Steps from the selected beat, or from the edge of the paper when the selection is out of sight. */
public final class Navigation {
    private final Workspace workspace;
    private final Viewport viewport;
    private final Reviewing reviewing;
    private final ObjectProperty<BeatKind> kind = new SimpleObjectProperty<>(BeatKind.FLAGGED);

    public Navigation(Workspace workspace, Viewport viewport, Reviewing reviewing) {
        this.workspace = workspace;
        this.viewport = viewport;
        this.reviewing = reviewing;
        workspace
                .picks()
                .titleProperty()
                .addListener((changed, old, title) -> kind.set(
                        !title.isEmpty()
                                ? BeatKind.LISTED
                                : kind.get() == BeatKind.LISTED ? BeatKind.FLAGGED : kind.get()));
    }

    public ObjectProperty<BeatKind> kindProperty() {
        return kind;
    }

    /** The next beat, or with -1 the previous. */
    public void stepBeat(int direction) {
        step(direction, beat -> true, true, "beat");
    }

    public void stepKind(int direction) {
        if (kind.get() == BeatKind.LISTED) {
            if (!workspace.picks().step(direction)) {
                workspace.remark("There is no " + (direction > 0 ? "further" : "earlier") + " listed beat.");
            }
            return;
        }
        if (kind.get() != BeatKind.REVIEWED && workspace.veil().isOn()) {
            workspace.remark("Stepping by kind would give the labels away. " + Veil.HIDDEN);
            return;
        }
        Findings findings = workspace.analysis().findings().orElse(null);
        Optional<Audited> audited = reviewing.ofOpenRecord().getValue();
        step(
                direction,
                beat -> kind.get()
                        .includes(
                                beat,
                                findings,
                                audited.flatMap(known -> known.placeAt(beat.sample()))
                                        .isPresent()),
                kind.get() == BeatKind.REVIEWED,
                "beat of the kind “" + kind.get().title() + "”");
    }

    /** With {@code added}, it also stops at the places that only a reviewer has. */
    private void step(int direction, Predicate<ComparedBeat> wanted, boolean added, String what) {
        workspace.session().current().ifPresent(open -> {
            long first = open.sample(viewport.start());
            long last = open.sample(viewport.end());
            long from = workspace.selection().sample().stream()
                    .filter(sample -> (sample >= first || first == 0) && sample <= last)
                    .findFirst()
                    .orElse(direction > 0 ? first - 1 : last);
            LongStream own = reviewing.ofOpenRecord().getValue().filter(audited -> added).stream()
                    .flatMap(audited -> (direction > 0
                                    ? audited.review().places().tailMap(from, false)
                                    : audited.review()
                                            .places()
                                            .headMap(from, false)
                                            .descendingMap())
                            .values().stream().filter(audited::standsAlone).limit(1))
                    .mapToLong(Place::sample);
            LongStream.concat(own, workspace.selection().next(from, direction, wanted).stream())
                    .boxed()
                    .min(Comparator.comparingLong(sample -> Math.abs(sample - from)))
                    .ifPresentOrElse(
                            workspace.selection()::select,
                            () -> workspace.remark("There is no " + (direction > 0 ? "later " : "earlier ") + what
                                    + " in this record."));
        });
    }

    /** The seconds that a typed time means, if they lie within the open record. */
    public OptionalDouble parse(String text) {
        return workspace.session().current().stream()
                .flatMapToDouble(open -> ClockTime.parse(text, open.record().rateHz()).stream()
                        .filter(seconds -> seconds <= open.duration()))
                .findFirst();
    }

    /** Centres the paper on a time, and selects the nearest beat if it is in sight. */
    public void goTo(double seconds) {
        viewport.centreOn(seconds);
        Comparison comparison = workspace.analysis().comparison();
        workspace
                .session()
                .current()
                .filter(open -> !comparison.beats().isEmpty())
                .ifPresent(open -> {
                    long nearest = comparison
                            .beats()
                            .get(comparison.nearest(open.sample(seconds)))
                            .sample();
                    if (Math.abs(open.seconds(nearest) - seconds) < viewport.span() / 2) {
                        workspace.selection().pick(nearest);
                    }
                });
    }
}
