package org.beatbench.app.session;

import org.beatbench.app.background.Background;
import org.beatbench.app.background.Turns;
import org.beatbench.app.notices.Notices;
import org.beatbench.app.plugins.Plugins;
import org.beatbench.signal.detect.RhythmClassifier;

/** The view models that the panels share. */
public record Workspace(
        Background background,
        Notices notices,
        RecordSession session,
        DetectorChoices choices,
        Analysis analysis,
        Selection selection,
        Scope scope,
        Picks picks,
        Veil veil) {
    public static Workspace of(Plugins plugins, Background background, Notices notices) {
        RecordSession session = new RecordSession(plugins.files(), background, notices);
        DetectorChoices choices = new DetectorChoices(plugins.detectors(), plugins.usableEngines());
        Analysis analysis = new Analysis(session, choices, background, notices);
        Selection selection = new Selection(session, analysis);
        Veil veil = new Veil();
        Scope scope = new Scope(session, choices, analysis, background, notices);
        return new Workspace(
                background,
                notices,
                session,
                choices,
                analysis,
                selection,
                scope,
                new Picks(session, scope, selection, background, veil, notices),
                veil);
    }

    /** Runs {@code update} now, and whenever the record, its findings, the selection or what is hidden change. */
    public void followSelection(Runnable update) {
        Follow.now(
                update,
                session.currentProperty(),
                analysis.findingsProperty(),
                selection.sampleProperty(),
                veil.changes());
    }

    /** Whether blind mode hides the labels of the selected beat. */
    public boolean isSelectionHidden() {
        boolean rhythmic = choices.detectorProperty().get() instanceof RhythmClassifier;
        return selection.sample().stream().anyMatch(rhythmic ? veil::hidesRhythm : veil::hides);
    }

    public Turns turns() {
        return background.turns();
    }

    /** Says something in passing; it stands until the next such remark or the next selection. */
    public void remark(String text) {
        notices.remarkProperty().set(text);
    }
}
