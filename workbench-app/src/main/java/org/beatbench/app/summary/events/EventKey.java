package org.beatbench.app.summary.events;

import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.study.changes.Choice;
import org.beatbench.signal.study.changes.EventChanges;

/** The keys that answer an event. */
public enum EventKey {
    CONFIRM("Y", "Confirm", "Confirmed"),
    REJECT("N", "Reject", "Rejected"),
    AMBIGUOUS("A", "Ambiguous", "Left as ambiguous"),
    NOISE("X", "Noise", "Marked as noise"),
    SUPRAVENTRICULAR("S", "Supraventricular", "Called supraventricular"),
    VENTRICULAR("V", "Ventricular", "Called ventricular"),
    PACED("P", "Paced", "Called paced"),
    FIBRILLATION("F", "AF", "Called AF"),
    FLUTTER("Shift+F", "Atrial flutter", "Called atrial flutter");

    private final String key;
    private final String title;
    private final String done;

    EventKey(String key, String title, String done) {
        this.key = key;
        this.title = title;
        this.done = done;
    }

    public String key() {
        return key;
    }

    public String title() {
        return title;
    }

    /** Returns the words with which the step's title begins. */
    String done() {
        return done;
    }

    EventChanges.Plan plan(EventChanges answers) {
        return switch (this) {
            case CONFIRM -> answers.confirm();
            case REJECT -> answers.reject();
            case AMBIGUOUS -> answers.give(Choice.AMBIGUOUS);
            case NOISE -> answers.give(Choice.ARTEFACT);
            case SUPRAVENTRICULAR, VENTRICULAR -> answers.give(Choice.beat(key));
            case PACED -> answers.give(Choice.beat("/"));
            case FIBRILLATION -> answers.irregular(Rhythm.AF);
            case FLUTTER -> answers.irregular("(AFL");
        };
    }
}
