package org.beatbench.app.window;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.beatbench.app.audit.Answers;
import org.beatbench.app.audit.AuditQueue;
import org.beatbench.app.audit.ListAnswers;
import org.beatbench.app.audit.Suggestions;
import org.beatbench.app.background.Background;
import org.beatbench.app.board.Connection;
import org.beatbench.app.board.Runs;
import org.beatbench.app.editing.BeatEditing;
import org.beatbench.app.exchange.Exchange;
import org.beatbench.app.groups.Gallery;
import org.beatbench.app.groups.Shapes;
import org.beatbench.app.live.Alerts;
import org.beatbench.app.live.LiveRun;
import org.beatbench.app.models.ModelAdding;
import org.beatbench.app.notices.Notice;
import org.beatbench.app.notices.Notices;
import org.beatbench.app.plugins.Plugins;
import org.beatbench.app.preferences.Preferences;
import org.beatbench.app.records.Opening;
import org.beatbench.app.review.BeatReview;
import org.beatbench.app.review.Reviewing;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.Workspace;
import org.beatbench.app.stages.Stages;
import org.beatbench.app.strip.DisplayFilter;
import org.beatbench.app.strip.StripModel;
import org.beatbench.app.strip.Viewport;
import org.beatbench.app.tuning.NoiseChoice;
import org.beatbench.app.tuning.PresetChoice;
import org.beatbench.app.tuning.Tuning;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.tuning.Preset;
import org.beatbench.signal.tuning.Presets;

/** The window's view models. None of them needs a window. */
public record Models(
        Workspace workspace,
        Preferences preferences,
        Reviewing reviewing,
        BeatReview beatReview,
        BeatEditing editing,
        StripModel strip,
        Opening opening,
        AuditQueue queue,
        Answers answers,
        ListAnswers listAnswers,
        Shapes shapes,
        Gallery gallery,
        Stages stages,
        Tuning tuning,
        NoiseChoice noise,
        PresetChoice presets,
        Exchange exchange,
        Connection connection,
        Runs runs,
        ModelAdding adding,
        Alerts alerts,
        LiveRun live) {
    static Models of(Launch launch, Executor workers, Executor window, double pixelsPerMm) {
        Notices notices = new Notices();
        Background background = new Background(workers, window, notices::fail);
        Plugins plugins = new Plugins(
                launch.home(), failure -> window.execute(() -> notices.set(failure, List.of(Notice.warning(failure)))));
        Workspace workspace = Workspace.of(plugins, background, notices);
        Preferences preferences = new Preferences(launch.home().settings(), background);
        notices.set(
                "preferences",
                preferences.problem().map(Notice::warning).stream().toList());
        Reviewing reviewing = new Reviewing(
                workspace,
                launch.study()
                        .or(() -> preferences.get(Preferences.STUDY).map(Path::of))
                        .orElse(launch.home().study())
                        .toAbsolutePath());
        BeatReview beatReview = new BeatReview(workspace, reviewing);
        Shapes shapes = new Shapes(workspace);
        AuditQueue queue = new AuditQueue(workspace, reviewing, new Suggestions(workspace, shapes));
        ListAnswers listAnswers = new ListAnswers(workspace, reviewing, queue);
        Connection connection = new Connection(workspace, launch.home().firmware());
        Alerts alerts = new Alerts(workspace, reviewing, launch.home(), preferences);
        Models models = new Models(
                workspace,
                preferences,
                reviewing,
                beatReview,
                new BeatEditing(workspace, reviewing, beatReview),
                new StripModel(workspace, new Viewport(pixelsPerMm)),
                new Opening(workspace, preferences, launch.home()),
                queue,
                new Answers(workspace, reviewing, beatReview, queue, listAnswers),
                listAnswers,
                shapes,
                new Gallery(workspace, shapes),
                new Stages(workspace),
                new Tuning(workspace),
                new NoiseChoice(workspace),
                new PresetChoice(workspace, new Presets(launch.home().presets())),
                new Exchange(workspace, reviewing, launch.home().outputs()),
                connection,
                new Runs(workspace, reviewing, connection),
                new ModelAdding(workspace, plugins, launch.home()),
                alerts,
                new LiveRun(workspace, connection, alerts, launch.home(), preferences));
        models.live.runningProperty().addListener((changed, old, now) -> models.runs.pause());
        models.rememberChoices(launch.records().isEmpty());
        reviewing.start();
        models.opening.start(launch.records());
        return models;
    }

    /** With {@code resuming}, the window goes on where it was closed. */
    private void rememberChoices(boolean resuming) {
        DetectorChoices choices = workspace.choices();
        preferences.keepChoice("detector", choices.detectorProperty(), choices.detectors(), Detector::id);
        preferences.keepChoice(
                "finder",
                choices.finderProperty(),
                choices.beatSources(),
                finder -> finder.map(Detector::id).orElse(Preset.REFERENCE));
        preferences.keep(
                Preferences.REVIEWER,
                reviewing.reviewerProperty(),
                name -> name,
                name -> Optional.of(name).filter(text -> !text.isBlank()));
        preferences.keep("board.port", connection.portProperty(), path -> path, Optional::of);
        preferences.keep(
                "board.baud",
                connection.baudProperty(),
                String::valueOf,
                text -> Optional.of(text)
                        .filter(digits -> digits.matches("[1-9]\\d{2,6}"))
                        .map(Integer::valueOf));
        preferences.keepChoice("engine", choices.engineProperty(), choices.engines(), Engine::id);
        preferences.keep("blind", workspace.veil().onProperty());
        preferences.keep("queue.learns", queue.suggestions().onProperty());
        preferences.keep("queue.moves-on", answers.movesOnProperty());
        preferences.keep("queue.most-useful-first", queue.suggestions().rankingProperty());
        Arrays.stream(DisplayFilter.values())
                .forEach(filter -> preferences.keep(
                        "filter." + filter.name().toLowerCase(Locale.ROOT), strip.filterProperty(filter)));
        reviewing
                .reviewsProperty()
                .addListener((changed, old, now) -> preferences.put(
                        Preferences.STUDY,
                        reviewing.studyProperty().get().file().toString()));
        reviewing
                .studyProperty()
                .addListener((changed, old, now) ->
                        preferences.put(Preferences.STUDY, now.file().toString()));
        if (resuming) {
            queue.resumeOnStart();
        } else {
            preferences.put("scope.whole-list", "false");
        }
        preferences.keep("scope.whole-list", workspace.scope().wholeListProperty());
    }
}
