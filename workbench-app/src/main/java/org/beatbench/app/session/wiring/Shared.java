package org.beatbench.app.session.wiring;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.results.ResultsDialog;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.AnalysisNotices;
import org.beatbench.app.session.BlindMode;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.Exports;
import org.beatbench.app.session.ListedBeats;
import org.beatbench.app.session.Qualities;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.session.Scope;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.plugins.Plugins;
import org.beatbench.app.session.preferences.Preferences;
import org.beatbench.app.session.study.OpenStudy;
import org.beatbench.app.session.study.PaperBeats;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.app.ui.LazyTabs;
import org.beatbench.app.ui.WorkspaceName;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.files.UserFolder;
import org.beatbench.signal.tuning.Preset;

/** The view models that all workspaces share. None of them needs a window. */
public record Shared(
        Background background,
        Notices notices,
        Plugins plugins,
        UserFolder home,
        Preferences preferences,
        RecordSession session,
        DetectorChoices choices,
        Analysis analysis,
        Selection selection,
        Scope scope,
        ListedBeats listedBeats,
        BlindMode blindMode,
        OpenStudy openStudy,
        Snapshots snapshots,
        PaperBeats paperBeats,
        Qualities qualities,
        ObjectProperty<WorkspaceName> shown) {

    /** Builds the shared models and restores the user's choices. Without {@code study}, the last one used is opened. */
    public static Shared of(UserFolder home, Optional<Path> study, Executor workers, Executor window) {
        Notices notices = new Notices();
        Background background = new Background(workers, window, notices::fail);
        Plugins plugins = new Plugins(
                home, failure -> window.execute(() -> notices.set(failure, List.of(Notice.warning(failure)))));
        Preferences preferences = new Preferences(home.settings(), background);
        notices.set(
                "preferences",
                preferences.problem().map(Notice::warning).stream().toList());
        Shared shared = of(
                plugins,
                home,
                preferences,
                study.or(() -> preferences.get(Preferences.STUDY).map(Path::of))
                        .orElse(home.study())
                        .toAbsolutePath(),
                background,
                notices);
        shared.rememberChoices();
        return shared;
    }

    /** Builds the shared models without restoring or storing the user's choices. */
    public static Shared of(
            Plugins plugins,
            UserFolder home,
            Preferences preferences,
            Path study,
            Background background,
            Notices notices) {
        RecordSession session = new RecordSession(plugins.files(), background, notices);
        DetectorChoices choices = new DetectorChoices(plugins.detectors(), plugins.usableEngines(), home.cache());
        Analysis analysis = new Analysis(session, choices, background, notices);
        BlindMode blindMode = new BlindMode();
        ObjectProperty<WorkspaceName> shown = new SimpleObjectProperty<>(WorkspaceName.REVIEW);
        new AnalysisNotices(choices).follow(analysis, blindMode.onProperty(), shown, notices);
        Selection selection = new Selection(session, analysis);
        Scope scope = new Scope(session, choices, analysis, background, notices);
        OpenStudy openStudy = new OpenStudy(session, background, notices, study);
        Snapshots snapshots = new Snapshots(analysis, scope, openStudy, blindMode.onProperty());
        ListedBeats listedBeats = new ListedBeats(session, scope, selection, background, blindMode, notices);

        return new Shared(
                background,
                notices,
                plugins,
                home,
                preferences,
                session,
                choices,
                analysis,
                selection,
                scope,
                listedBeats,
                blindMode,
                openStudy,
                snapshots,
                new PaperBeats(snapshots, analysis, background),
                new Qualities(analysis, choices),
                shown);
    }

    private void rememberChoices() {
        preferences.keepChoice("detector", choices.detectorProperty(), choices.detectors(), Detector::id);
        preferences.keepChoice(
                "finder",
                choices.finderProperty(),
                choices.beatSources(),
                finder -> finder.map(Detector::id).orElse(Preset.REFERENCE));
        preferences.keepChoice("engine", choices.engineProperty(), choices.engines(), Engine::id);
        preferences.keep(
                Preferences.REVIEWER,
                openStudy.reviewerProperty(),
                name -> name,
                name -> name.isBlank() ? Optional.empty() : Optional.of(name));
        preferences.keep("blind", blindMode.onProperty());
        // Older settings name the side tab that became a workspace.
        preferences
                .get("side-tab")
                .ifPresent(tab -> shown.set(
                        tab.equals("tab-tune")
                                ? WorkspaceName.TUNE
                                : tab.equals("tab-audit") ? WorkspaceName.REVIEW : WorkspaceName.DEVICE));
        preferences.keepChoice("workspace", shown, List.of(WorkspaceName.values()), WorkspaceName::id);
        openStudy
                .logProperty()
                .addListener((changed, old, now) -> preferences.put(
                        Preferences.STUDY,
                        openStudy.studyProperty().get().file().toString()));
        openStudy
                .studyProperty()
                .addListener((changed, old, now) ->
                        preferences.put(Preferences.STUDY, now.file().toString()));
    }

    public ObservableValue<Boolean> isShown(WorkspaceName name) {
        return shown.map(name::equals);
    }

    /** Returns an empty set of tabs for a workspace. */
    public LazyTabs tabs(WorkspaceName name) {
        return new LazyTabs(isShown(name), () -> shown.set(name));
    }

    /** Restores and remembers which tab is chosen and whether it is open. Call it once all tabs are added. */
    public void remember(String key, LazyTabs tabs) {
        preferences.keepChoice(key + ".tab", tabs.chosenProperty(), tabs.titles(), title -> title);
        preferences.keep(key + ".open", tabs.openProperty());
    }

    public Exports exports() {
        return new Exports(session, analysis, home, background, notices);
    }

    public ResultsDialog resultsDialog(Dialogs dialogs) {
        return new ResultsDialog(analysis(), choices(), background(), notices(), dialogs);
    }
}
