package org.beatbench.app.summary.events;

import org.beatbench.signal.study.answering.Choice;

/** The keys that answer an event. */
public enum EventKey {
    CONFIRM("Y", "Confirm", "Confirmed"),
    REJECT("N", "Reject", "Rejected"),
    AMBIGUOUS("A", "Ambiguous", "Left as ambiguous"),
    NOISE("X", "Noise", "Marked as noise"),
    SUPRAVENTRICULAR("S", "Supraventricular", "Called supraventricular"),
    VENTRICULAR("V", "Ventricular", "Called ventricular"),
    PACED("P", "Paced", "Called paced");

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

    public void press(EventQueue queue) {
        queue.answer(done, answers -> switch (this) {
            case CONFIRM -> answers.confirm();
            case REJECT -> answers.reject();
            case AMBIGUOUS -> answers.give(Choice.AMBIGUOUS);
            case NOISE -> answers.give(Choice.ARTEFACT);
            case SUPRAVENTRICULAR, VENTRICULAR -> answers.give(Choice.beat(key));
            case PACED -> answers.give(Choice.beat("/"));
        });
    }
}
