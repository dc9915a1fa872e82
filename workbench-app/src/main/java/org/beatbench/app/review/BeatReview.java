package org.beatbench.app.review;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.beatbench.app.session.Workspace;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.review.Change;
import org.beatbench.signal.review.Decision;
import org.beatbench.signal.review.Entry;
import org.beatbench.signal.review.Target;
import org.beatbench.signal.review.Verdict;
import org.beatbench.signal.review.Verdicts;
import org.beatbench.signal.rhythm.Stretch;
import org.beatbench.signal.scoring.ComparedBeat;
import org.jspecify.annotations.Nullable;

/** The reviewer's decision on the selected annotation. */
public final class BeatReview {
    private final Workspace workspace;
    private final Reviewing reviewing;

    public BeatReview(Workspace workspace, Reviewing reviewing) {
        this.workspace = workspace;
        this.reviewing = reviewing;
    }

    /** Runs {@code update} now, and whenever the selection or the study changes. */
    void follow(Runnable update) {
        reviewing.ofOpenRecord().addListener((changed, old, now) -> update.run());
        workspace.followSelection(update);
    }

    Optional<Target> target() {
        return workspace
                .session()
                .current()
                .flatMap(open -> workspace.selection().sample().stream()
                        .mapToObj(sample -> Target.beat(
                                open.key(), reviewing.ofOpenRecord().getValue().keyOf(sample)))
                        .findFirst());
    }

    /** What other reviewers say, unless blind mode hides it. */
    List<Entry> others() {
        return target().filter(target -> !workspace.isSelectionHidden()).stream()
                .flatMap(target -> reviewing.reviewsProperty().get().on(target).stream())
                .filter(entry ->
                        !entry.reviewer().equals(reviewing.reviewerProperty().get()))
                .toList();
    }

    /** The stretch that a verdict is about, where the detector judges the rhythm. */
    public Optional<Stretch> stretch() {
        return workspace
                .analysis()
                .findings()
                .filter(findings -> findings.detection().isRhythmic())
                .flatMap(findings -> workspace.selection().beat().map(beat -> Stretch.around(findings, beat)));
    }

    private Optional<Entry> ownSpan() {
        return workspace.selection().sample().stream()
                .mapToObj(reviewing.ofOpenRecord().getValue()::rhythmBefore)
                .flatMap(Optional::stream)
                .filter(span ->
                        span.reviewer().equals(reviewing.reviewerProperty().get()))
                .findFirst();
    }

    /** The verdict that the buttons show. */
    @Nullable
    Verdict verdict() {
        return (stretch().isPresent() ? ownSpan().map(Entry::decision).orElse(Decision.NONE) : decision()).verdict();
    }

    private boolean toggle(Verdict verdict, Stretch stretch) {
        boolean giving = verdict() != verdict;
        // An earlier verdict may be on a stretch that another threshold cut differently; it gives way.
        List<Change> changes = new ArrayList<>(ownSpan()
                .filter(span -> span.decision().verdict() != null)
                .map(span -> new Change(span.target(), span.recordName(), old -> Decision.NONE))
                .stream()
                .toList());
        if (giving) {
            changes.add(stretch.verdict(
                    verdict, workspace.session().current().orElseThrow().key()));
        }
        reviewing.record(giving ? verdict.title() : "Take back the verdict", changes);
        return giving;
    }

    public Decision decision() {
        return target().map(target -> reviewing
                        .reviewsProperty()
                        .get()
                        .own(target, reviewing.reviewerProperty().get()))
                .orElse(Decision.NONE);
    }

    /** Gives a verdict, or takes it back if it stands already. Returns whether it was given. */
    public boolean toggle(Verdict verdict) {
        Optional<Stretch> stretch = stretch();
        if (stretch.isPresent()) {
            return toggle(verdict, stretch.get());
        }
        if (workspace.isSelectionHidden() && (verdict == Verdict.REFERENCE || verdict == Verdict.DETECTOR)) {
            workspace.remark("Blind mode: say what the beat is, with Shift+N, S, V, F or Q, or Delete for no beat.");
            return false;
        }
        boolean giving = decision().verdict() != verdict;
        Findings findings = workspace.analysis().findings().orElse(null);
        ComparedBeat beat = workspace.selection().beat().orElse(null);
        UnaryOperator<Decision> give = findings == null || beat == null
                ? old -> old.withVerdict(verdict, "", "")
                : Verdicts.give(verdict, findings, beat);
        return change(
                        giving ? verdict.title() : "Take back the verdict",
                        old -> old.verdict() == verdict ? Verdicts.withdrawn(old) : give.apply(old))
                && giving;
    }

    void addTag(String tag) {
        change("Add tag " + tag.strip(), old -> old.withTag(tag));
    }

    void removeTag(String tag) {
        change("Remove tag " + tag, old -> old.withoutTag(tag));
    }

    /** A way to save a note on what is selected now, whatever is selected by the time the typing stops. */
    Consumer<String> noteWriter() {
        Optional<Target> target = target();
        String name = recordName();
        return note -> target.ifPresent(on ->
                reviewing.record("Note", List.of(new Change(on, name, old -> old.withNote(note)))));
    }

    SortedSet<String> knownTags() {
        SortedSet<String> tags =
                new TreeSet<>(List.of("baseline wander", "muscle noise", "fusion", "aberrant", "second opinion"));
        tags.addAll(reviewing.reviewsProperty().get().tags());
        return tags;
    }

    private String recordName() {
        return workspace.session().current().map(open -> open.record().name()).orElse("");
    }

    /** Changes the decision on what is selected. Returns whether anything is. */
    public boolean change(String title, UnaryOperator<Decision> edit) {
        target().ifPresentOrElse(
                        target -> reviewing.record(title, List.of(new Change(target, recordName(), edit))),
                        () -> workspace.remark("Select a beat first."));
        return target().isPresent();
    }
}
