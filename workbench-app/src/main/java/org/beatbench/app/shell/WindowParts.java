package org.beatbench.app.shell;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.beatbench.app.device.DeviceWorkspace;
import org.beatbench.app.paper.episodes.EpisodeCommands;
import org.beatbench.app.paper.episodes.EpisodeEditing;
import org.beatbench.app.paper.lists.ListedBeatMarks;
import org.beatbench.app.paper.model.PaperModel;
import org.beatbench.app.paper.sheet.SheetCommands;
import org.beatbench.app.paper.trace.DisplayFilter;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.review.ReviewWorkspace;
import org.beatbench.app.session.preferences.Preferences;
import org.beatbench.app.session.wiring.Shared;
import org.beatbench.app.shell.exchange.Exchange;
import org.beatbench.app.shell.exchange.KeptStrips;
import org.beatbench.app.shell.exchange.ReportCommands;
import org.beatbench.app.shell.records.Opening;
import org.beatbench.app.shell.strips.StripAudits;
import org.beatbench.app.summary.SummaryWorkspace;
import org.beatbench.app.tune.TuneWorkspace;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.app.ui.Workspace;
import org.beatbench.app.ui.WorkspaceName;
import org.controlsfx.control.action.ActionGroup;

/** The parts of the window: the shared state, the paper, opening, import and export, and the four workspaces. */
public record WindowParts(
        Shared shared,
        PaperModel paper,
        Opening opening,
        StripAudits strips,
        Exchange exchange,
        ReportCommands reports,
        SheetCommands sheets,
        EpisodeEditing episodes,
        ReviewWorkspace review,
        SummaryWorkspace summary,
        TuneWorkspace tune,
        DeviceWorkspace device) {
    static WindowParts of(Startup startup, double pixelsPerMm, Dialogs dialogs, Runnable focusPaper) {
        Shared shared = startup.shared();

        Preferences preferences = shared.preferences();
        PaperModel paper = new PaperModel(
                shared.session(), shared.choices(), shared.selection(), shared.background(), new Viewport(pixelsPerMm));
        paper.overlays().add(new ListedBeatMarks(shared.session(), shared.listedBeats()));
        Arrays.stream(DisplayFilter.values())
                .forEach(filter -> preferences.keep(
                        "filter." + filter.name().toLowerCase(Locale.ROOT), paper.filterProperty(filter)));
        Exchange exchange = new Exchange(
                shared.snapshots(), shared.openStudy(), shared.selection(), shared.listedBeats(), shared.exports());
        DeviceWorkspace device = new DeviceWorkspace(shared, paper, dialogs);
        ReportCommands reports = new ReportCommands(
                exchange,
                new KeptStrips(shared.snapshots(), shared.openStudy(), shared.selection(), paper, shared.notices()),
                shared.scope(),
                shared.shown(),
                device.report(),
                dialogs);
        EpisodeEditing episodes = new EpisodeEditing(
                shared.snapshots(),
                shared.openStudy(),
                shared.selection(),
                paper,
                shared.background().keyQueue(),
                shared.notices(),
                shared.shown().map(name -> name == WorkspaceName.REVIEW || name == WorkspaceName.SUMMARY));
        ActionGroup episodeMenu = EpisodeCommands.menu(episodes);
        ReviewWorkspace review = new ReviewWorkspace(shared, paper, episodeMenu, dialogs, focusPaper);
        SummaryWorkspace summary = new SummaryWorkspace(shared, paper, episodes, episodeMenu, reports.write());
        TuneWorkspace tune = new TuneWorkspace(shared, paper, dialogs, focusPaper);
        SheetCommands sheets = new SheetCommands(
                paper.sheetProperty(),
                shared.shown().map(name -> switch (name) {
                    case REVIEW -> Optional.of(review.sheet());
                    case SUMMARY -> Optional.of(summary.sheet());
                    case TUNE -> Optional.of(tune.sheet());
                    case DEVICE -> Optional.empty();
                }),
                shared.notices());
        WindowParts parts = new WindowParts(
                shared,
                paper,
                startup.opening(),
                startup.strips(),
                exchange,
                reports,
                sheets,
                episodes,
                review,
                summary,
                tune,
                device);
        for (Workspace workspace : parts.workspaces()) {
            shared.remember(workspace.name().id() + ".drawer", workspace.drawer());
            workspace.menu().getActions().add(Actions.separator());
            workspace.menu().getActions().addAll(workspace.drawer().actions());
        }
        parts.start(startup.launch());
        return parts;
    }

    /** Opens the launch's records. If there are none, the window resumes where it was last closed. */
    private void start(Launch launch) {
        Preferences preferences = shared.preferences();
        if (preferences.get("record").isEmpty()) {
            review.queue().showFlaggedOnStart();
        } else if (launch.records().isEmpty()) {
            review.queue().resumeOnStart();
        }
        if (!launch.records().isEmpty()) {
            preferences.put("scope.whole-list", "false");
        }
        preferences.keep("scope.whole-list", shared.scope().wholeListProperty());
    }

    /** Returns the workspaces in the order of {@link WorkspaceName}. */
    List<Workspace> workspaces() {
        return List.of(review, summary, tune, device);
    }

    Workspace shown() {
        return workspaces().get(shared.shown().get().ordinal());
    }
}
