package org.beatbench.app.editing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.beatbench.app.review.Reviewing;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.Scope;
import org.beatbench.app.session.Workspace;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.audit.RecordReviews;
import org.beatbench.signal.detect.FoundBeat;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.review.Change;
import org.beatbench.signal.review.Decision;
import org.beatbench.signal.review.Target;
import org.beatbench.signal.review.Verdict;
import org.beatbench.signal.review.Verdicts;
import org.beatbench.signal.rhythm.Stretch;

/** Decides all listed beats in one step, which one undo takes back. */
public record ListEditing(Workspace workspace, Reviewing reviewing) {
    public void judge(Verdict verdict) {
        if (workspace.veil().isOn() && (verdict == Verdict.REFERENCE || verdict == Verdict.DETECTOR)) {
            workspace.remark("Blind mode: relabel the beats to say what they are.");
        } else if (workspace.choices().detectorProperty().get() instanceof RhythmClassifier) {
            judgeStretches(verdict);
        } else {
            change(verdict.title(), beat -> Verdicts.give(verdict, beat.findings(), beat.beat()));
        }
    }

    private void judgeStretches(Verdict verdict) {
        List<Change> changes = new ArrayList<>();
        for (Scope.Member member : workspace.scope().membersProperty().get()) {
            int done = -1;
            for (FoundBeat beat : workspace.picks().beatsProperty().get().stream()
                    .filter(listed ->
                            listed.record().path().equals(member.open().path()))
                    .sorted(Comparator.comparingInt(FoundBeat::index))
                    .toList()) {
                if (beat.index() > done) {
                    Stretch stretch = Stretch.around(beat.findings(), beat.beat());
                    changes.add(stretch.verdict(verdict, member.open().key()));
                    done = stretch.last();
                }
            }
        }
        String title = verdict.title() + ", " + Decimal.grouped(changes.size())
                + (changes.size() == 1 ? " stretch" : " stretches");
        reviewing.record(title, changes, saved -> workspace.remark(title + ". Undo takes it back."));
    }

    public void relabel(BeatClass kind) {
        change("Label " + kind, beat -> Verdicts.label(kind.type(), true, beat.findings(), beat.beat()));
    }

    public void delete() {
        change("Delete", beat -> Verdicts.delete(beat.findings(), beat.beat()));
    }

    public void tag(String tag) {
        change("Add tag " + tag.strip(), beat -> old -> old.withTag(tag));
    }

    private void change(String what, Function<FoundBeat, UnaryOperator<Decision>> edit) {
        Map<Path, List<FoundBeat>> byRecord = workspace.picks().beatsProperty().get().stream()
                .collect(Collectors.groupingBy(beat -> beat.record().path()));
        List<Change> changes = new ArrayList<>();
        for (Scope.Member member : workspace.scope().membersProperty().get()) {
            OpenRecord open = member.open();
            RecordReviews reviews = reviewing.lookup().apply(open);
            byRecord.getOrDefault(open.path(), List.of())
                    .forEach(beat -> changes.add(new Change(
                            Target.beat(open.key(), reviews.keyOf(beat.sample())),
                            open.record().name(),
                            edit.apply(beat))));
        }
        String title = what + ", " + Decimal.grouped(changes.size()) + (changes.size() == 1 ? " beat" : " beats");
        if (changes.isEmpty()) {
            workspace.remark("List some beats first: choose a group, a cell or a bar, or drag a box under Timing.");
        } else {
            reviewing.record(title, changes, saved -> workspace.remark(title + ". Undo takes it back."));
        }
    }
}
