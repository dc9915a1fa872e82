package org.beatbench.app.session;

import org.beatbench.app.background.Background;
import org.beatbench.app.notices.Notices;
import org.beatbench.app.plugins.Plugins;
import java.util.stream.Stream;
/** The view models that the panels share. */
public record Workspace(Background background, Notices notices, RecordSession session, DetectorChoices choices, Analysis analysis, Selection selection) {
    public static Workspace of(Plugins plugins, Background background, Notices notices) {
        RecordSession session = new RecordSession(plugins.files(), background, notices);
        DetectorChoices choices = new DetectorChoices(plugins.detectors(), plugins.defaultEngine());
        Analysis analysis = new Analysis(session, choices, background, notices);
        return new Workspace(background, notices, session, choices, analysis, new Selection(session, analysis));
    }

    /** Runs {@code update} now, and whenever the record, its findings or the selection change. */
    public void followSelection(Runnable update) {
        Stream.of(session.currentProperty(), analysis.findingsProperty(), selection.sampleProperty())
                .forEach(value -> value.addListener((changed, old, now) -> update.run()));
        update.run();
    }

    /** Says something in passing; it stands until the next such remark or the next selection. */
    public void remark(String text) { notices.remarkProperty().set(text); }
}
