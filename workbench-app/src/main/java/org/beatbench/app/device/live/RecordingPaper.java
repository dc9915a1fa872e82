package org.beatbench.app.device.live;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.FileNames;

/**
 * Opens a recording on the paper while it grows, so that another record is not mistaken for that patient's, and shows
 * its warnings.
 */
public final class RecordingPaper {
    private static final String STATE = "recording";
    private static final String EVENTS = "recording's events";
    private static final int MOST_EVENTS = 8;

    private final RecordSession session;
    private final Notices notices;

    /** The recording's latest events, newest first. */
    private final List<String> events = new ArrayList<>();

    /** The record that is being written, once it has samples. */
    private Optional<Path> growing = Optional.empty();

    /** The last recording, for as long as its notices stand. */
    private Optional<Path> finished = Optional.empty();

    RecordingPaper(RecordSession session, Notices notices) {
        this.session = session;
        this.notices = notices;
        session.currentProperty().addListener((changed, old, now) -> {
            growing.ifPresent(this::explain);
            finished.filter(header -> !isOpen(header)).ifPresent(left -> clear());
        });
    }

    /** Forgets the last run. */
    void clear() {
        events.clear();
        finished = Optional.empty();
        growing = Optional.empty();
        notices.set(EVENTS, List.of());
        notices.set(STATE, List.of());
    }

    /**
     * Shows an event as an error, above the notices about the paper, since it may be an asystole. An event whose text
     * extends an earlier one replaces it.
     */
    void report(String text) {
        String event = "In the recording: " + text;
        events.removeIf(event::startsWith);
        events.add(0, event);
        events.subList(Math.min(MOST_EVENTS, events.size()), events.size()).clear();
        notices.set(EVENTS, events.stream().map(Notice::error).toList());
    }

    void follow(Path header) {
        growing = Optional.of(header);
        show();
    }

    /** Opens what has been recorded so far. */
    public void show() {
        growing.ifPresent(session::reopen);
    }

    /** Brings the paper up to date, unless the user has gone to another record. */
    public void update() {
        growing.filter(this::isOpen).ifPresent(session::reopen);
    }

    /** Announces the saved recording. It is called once the files are complete, however the recording ended. */
    void saved(Path header) {
        if (growing.filter(path -> !path.equals(header)).isPresent()) {
            return;
        }
        boolean wanted = growing.isEmpty() || isOpen(header);
        growing = Optional.empty();
        notices.set(EVENTS, events.stream().map(Notice::warning).toList());
        finished = Optional.of(header);
        notices.set(STATE, List.of(Notice.info("The recording is saved as " + header + ".")));
        if (wanted) {
            session.reopen(header);
        }
    }

    private boolean isOpen(Path header) {
        return session.current().filter(open -> open.path().equals(header)).isPresent();
    }

    private void explain(Path header) {
        boolean open = isOpen(header);
        notices.set(
                STATE,
                List.of(new Notice(
                        Notice.Level.INFO,
                        "The recording " + FileNames.nameOf(header) + " goes on; "
                                + (open
                                        ? "its paper shows what had come when it was opened."
                                        : "the paper shows another record."),
                        List.of(new Notice.Remedy(open ? "Show all so far" : "Back to the recording", this::show)))));
    }
}
