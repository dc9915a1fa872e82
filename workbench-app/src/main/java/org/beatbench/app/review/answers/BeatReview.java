package org.beatbench.app.review.answers;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SortedSet;
import java.util.TreeSet;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.Reviewing;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.detect.Stretch;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Decision;
import org.beatbench.signal.study.answering.Remarks;
import org.beatbench.signal.study.audit.Audited;
import org.beatbench.signal.study.resolve.LoggedAnswer;
import org.beatbench.signal.study.resolve.Place;

/** The selected beat with its review, and the reviewer's tags and note on it. */
public final class BeatReview {
    /** A selected sample of the open record, with that record's review. */
    public record Selected(Audited audited, long sample) {
        public Optional<ComparedBeat> beat() {
            return audited.beatAt(sample);
        }

        /** The stretch that an answer is about, where the detector judges the rhythm. */
        public Optional<Stretch> stretch() {
            return beat().filter(beat -> audited.isRhythmic()).map(beat -> Stretch.around(audited.findings(), beat));
        }

        /** The answer that counts here. */
        public Optional<LoggedAnswer> said() {
            return beat().map(audited::answerOn)
                    .orElseGet(() -> audited.placeAt(sample).flatMap(Place::counting));
        }

        /** Returns the answer that counts here, if it is the reviewer's own. */
        public Optional<Answer> own() {
            return said().filter(said -> said.reviewer().equals(audited.review().reader()))
                    .map(LoggedAnswer::answer);
        }

        public Decision remarks() {
            return new Remarks(audited, sample).standing();
        }

        /** Whether it is the same place, whatever has been answered in between. */
        public boolean isAt(Selected other) {
            return sample == other.sample
                    && audited.record().path().equals(other.audited.record().path());
        }
    }

    private final Selection selection;
    private final Notices notices;
    private final Reviewing reviewing;

    public BeatReview(Selection selection, Notices notices, Reviewing reviewing) {
        this.selection = selection;
        this.notices = notices;
        this.reviewing = reviewing;
    }

    /** Runs {@code update} now, and whenever the selection or the study changes. */
    public void follow(Runnable update) {
        reviewing.ofOpenRecord().addListener((changed, old, now) -> update.run());
        selection.follow(update);
    }

    public Optional<Selected> selected() {
        OptionalLong sample = selection.sample();
        return reviewing
                .ofOpenRecord()
                .getValue()
                .filter(audited -> sample.isPresent())
                .map(audited -> new Selected(audited, sample.getAsLong()));
    }

    /**
     * Returns the selection for a key to act on. If there is none or it is out of view, it shows a remark and returns
     * nothing.
     */
    public Optional<Selected> forKey() {
        if (selected().isEmpty()) {
            notices.remark("Select a beat first: click it, or press J.");
        } else if (!selection.requireInSight()) {
            notices.remark(
                    "The selected beat was out of view, so nothing was changed. Here it is; press the key again.");
        } else {
            return selected();
        }
        return Optional.empty();
    }

    /** Adds a tag at the given place, even if the selection has moved on since. */
    public void addTag(Selected on, String tag) {
        reviewing.record("Add tag " + tag.strip(), remarks(on).addTag(tag));
    }

    public void removeTag(Selected on, String tag) {
        reviewing.record("Remove tag " + tag, remarks(on).removeTag(tag));
    }

    public void setNote(Selected on, String note) {
        reviewing.record("Note", remarks(on).setNote(note));
    }

    private Remarks remarks(Selected on) {
        Audited old = on.audited;
        return new Remarks(
                new Audited(
                        old.findings(),
                        old.reference(),
                        reviewing.resolver().apply(old.review().train())),
                on.sample);
    }

    /** The first known tag that begins with a text. */
    public Optional<String> completion(String typed) {
        SortedSet<String> tags =
                new TreeSet<>(List.of("baseline wander", "muscle noise", "fusion", "aberrant", "second opinion"));
        tags.addAll(reviewing.tags().getValue());
        return tags.stream()
                .filter(tag -> !typed.isBlank() && tag.startsWith(typed) && !tag.equals(typed))
                .findFirst();
    }
}
