package org.beatbench.app.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.groups.Shapes;
import org.beatbench.app.review.Reviewing;
import org.beatbench.app.session.Workspace;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.audit.Audited;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.FoundBeat;
import org.beatbench.signal.groups.Learner;
import org.beatbench.signal.groups.Lessons;
import org.beatbench.signal.review.Change;
import org.beatbench.signal.review.Target;

/** Learns from the reviewer's answers in the open record, and accepts what that suggests when told to. */
public final class Suggestions {
    private final Workspace workspace;
    private final Reviewing reviewing;
    private final Shapes shapes;
    private final BooleanProperty on = new SimpleBooleanProperty(true);

    /** The learner is kept with the findings that it is for, since making it takes longer than asking it. */
    private final AtomicReference<Optional<Map.Entry<Findings, Learner>>> kept =
            new AtomicReference<>(Optional.empty());

    public Suggestions(Workspace workspace, Reviewing reviewing, Shapes shapes) {
        this.workspace = workspace;
        this.reviewing = reviewing;
        this.shapes = shapes;
    }

    public BooleanProperty onProperty() {
        return on;
    }

    ObservableValue<?> changes() {
        return shapes.property();
    }

    /** For use on any thread. It gives nothing for any record but the open one, or in blind mode. */
    Function<Audited, Lessons> teacher() {
        Optional<Shapes.Shaped> shaped = shapes.property()
                .get()
                .filter(known -> on.get()
                        && !workspace.veil().isOn()
                        && known.findings().detection().model().isPresent()
                        && !known.findings().detection().isRhythmic());
        return audited -> shaped.filter(known -> known.findings()
                        .detection()
                        .record()
                        .path()
                        .equals(audited.findings().detection().record().path()))
                .map(known -> Lessons.of(
                        new Audited(known.findings(), audited.reference(), audited.reviews()), () -> learner(known)))
                .orElse(Lessons.NONE);
    }

    @SuppressWarnings("ReferenceEquality")
    private Learner learner(Shapes.Shaped shaped) {
        Learner learner = Objects.requireNonNull(kept.get())
                .filter(old -> old.getKey() == shaped.findings())
                .map(Map.Entry::getValue)
                .orElseGet(() -> new Learner(shaped.findings(), shaped.shapes()));
        kept.set(Optional.of(Map.entry(shaped.findings(), learner)));
        return learner;
    }

    public void list(Lessons lessons) {
        if (lessons.labels().isEmpty()) {
            workspace.remark("There are no suggestions. They come once you have decided some beats of this record.");
        } else {
            workspace
                    .picks()
                    .list(
                            "With a suggestion",
                            lessons.labels().keySet().stream()
                                    .mapToLong(sample -> sample)
                                    .sorted()
                                    .toArray());
        }
    }

    /** Accepts those of these beats of the open record that have a suggestion, as one step. Returns whether any has. */
    public boolean accept(Lessons lessons, long[] samples) {
        List<Change> changes = new ArrayList<>();
        workspace
                .session()
                .current()
                .ifPresent(open -> workspace.analysis().findings().ifPresent(findings -> {
                    for (long sample : samples) {
                        Optional.ofNullable(lessons.labels().get(sample))
                                .ifPresent(label -> changes.add(new Change(
                                        Target.beat(
                                                open.key(),
                                                reviewing
                                                        .ofOpenRecord()
                                                        .getValue()
                                                        .keyOf(sample)),
                                        open.record().name(),
                                        Lessons.accept(
                                                label,
                                                new FoundBeat(
                                                        findings,
                                                        findings.comparison().firstFrom(sample))))));
                    }
                }));
        if (changes.isEmpty()) {
            workspace.remark("There is no suggestion to accept here.");
            return false;
        }
        String title =
                "Accept " + Decimal.grouped(changes.size()) + (changes.size() == 1 ? " suggestion" : " suggestions");
        reviewing.record(title, changes, saved -> workspace.remark(title + ". Undo takes it back."));
        return true;
    }
}
