package org.beatbench.app.tune;

import java.nio.file.Path;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.beatbench.app.paper.explain.Explanations;
import org.beatbench.app.paper.explain.ExplanationsView;
import org.beatbench.app.paper.lists.ListedBeatsPanel;
import org.beatbench.app.paper.lists.ScopeBar;
import org.beatbench.app.paper.model.PaperModel;
import org.beatbench.app.paper.sheet.ContactSheet;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.plugins.Baselines;
import org.beatbench.app.session.wiring.Shared;
import org.beatbench.app.tune.adding.AddModelDialog;
import org.beatbench.app.tune.adding.ModelAdding;
import org.beatbench.app.tune.baseline.BaselineCommands;
import org.beatbench.app.tune.baseline.BaselineViews;
import org.beatbench.app.tune.baseline.CompareView;
import org.beatbench.app.tune.baseline.ListedCards;
import org.beatbench.app.tune.baseline.Standing;
import org.beatbench.app.tune.models.LayersView;
import org.beatbench.app.tune.models.ModelComparison;
import org.beatbench.app.tune.models.ModelsView;
import org.beatbench.app.tune.settings.NoiseChoice;
import org.beatbench.app.tune.settings.PresetChoice;
import org.beatbench.app.tune.stages.Stages;
import org.beatbench.app.tune.stages.StagesView;
import org.beatbench.app.tune.threshold.CurvesView;
import org.beatbench.app.tune.threshold.OutcomesView;
import org.beatbench.app.tune.threshold.Tuning;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.app.ui.LazyTabs;
import org.beatbench.app.ui.Workspace;
import org.beatbench.app.ui.WorkspaceName;
import org.beatbench.app.ui.background.Background;
import org.beatbench.formats.printed.ResultSettings;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.strips.audit.StripAudit;
import org.beatbench.signal.tuning.Presets;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;

/**
 * Puts the Tune workspace together: the threshold and the counts beside the paper, and under it the curves, outcomes,
 * stages and explanations, the comparison with a baseline, and where the detector fails.
 */
public final class TuneWorkspace implements Workspace {
    private final Shared shared;
    private final Dialogs dialogs;
    private final Runnable focusPaper;
    private final Tuning tuning;
    private final NoiseChoice noise;
    private final PresetChoice presets;
    private final Standing standing;
    private final ActionGroup baseline;
    private final ContactSheet sheet;
    private final AddModelDialog adding;
    private final TuneCommands commands;
    private final ActionGroup menu;
    private final LazyTabs drawer;

    public TuneWorkspace(Shared shared, PaperModel paper, Dialogs dialogs, Runnable focusPaper) {
        this.focusPaper = focusPaper;
        this.shared = shared;
        this.dialogs = dialogs;
        DetectorChoices choices = shared.choices();
        Background background = shared.background();
        noise = new NoiseChoice(shared.session(), choices, background);
        Presets saved = new Presets(shared.home().presets());
        presets = new PresetChoice(choices, background, shared.notices(), saved, shared.plugins(), shared.exports());
        standing = new Standing(
                choices,
                shared.scope(),
                shared.openStudy(),
                shared.listedBeats(),
                background,
                shared.notices(),
                () -> new Baselines(
                        shared.plugins(),
                        List.copyOf(choices.detectors()),
                        saved,
                        ResultSettings.of("", "", "", ""),
                        choices.stripsProperty().get().map(StripAudit::settings),
                        List.copyOf(shared.scope().paths())),
                shared.isShown(name())
                        .flatMap(shown -> shared.blindMode().onProperty().map(blind -> shown && !blind)),
                paper.baselineProperty());
        tuning = new Tuning(choices, shared.scope(), standing::right, background, shared.notices());
        standing.keepIn(shared.preferences());
        baseline = new BaselineCommands(choices, shared.exports(), standing, presets, dialogs).menu();
        sheet = new ListedCards(shared.listedBeats(), shared.snapshots(), shared.selection(), standing)
                .sheet(paper.sheetProperty(), shared.isShown(name()), shared.openStudy(), shared.notices());
        adding = new AddModelDialog(
                new ModelAdding(choices, background, shared.notices(), shared.plugins(), shared.home()),
                shared.analysis(),
                choices,
                shared.selection(),
                background,
                dialogs);
        commands = new TuneCommands(choices, tuning, noise, presets, baseline, dialogs);
        menu = new ActionGroup(name().title(), commands.actions());
        menu.getActions()
                .addAll(
                        Actions.separator(),
                        new ActionGroup(
                                "Beats from",
                                Actions.oneOf(
                                        choices.beatSources(), DetectorChoices::finderTitle, choices.finderProperty())),
                        new ActionGroup(
                                "Engine", Actions.oneOf(choices.engines(), Engine::id, choices.engineProperty())),
                        Actions.separator(),
                        Actions.of("Models…", "Shortcut+M", this::showModels),
                        Actions.of("Add a model…", "", adding::choose),
                        Actions.of("Edit the model's card…", "", adding::edit));

        Stages stages = new Stages(shared.analysis(), shared.selection(), background);
        drawer = shared.tabs(name());
        drawer.add("Curves", shown -> figures(new CurvesView(tuning)));
        drawer.add("Outcomes", shown -> figures(new OutcomesView(shared.listedBeats(), tuning)));
        stages.shownProperty()
                .bind(drawer.add(
                        "Stages",
                        shown -> shared.blindMode()
                                .covering(new StagesView(
                                        shared.session(),
                                        choices,
                                        shared.selection(),
                                        background,
                                        stages,
                                        paper.viewport()))));
        drawer.add(
                "Why",
                shown -> new ExplanationsView(
                        choices,
                        shared.preferences(),
                        "tune.why",
                        true,
                        first -> new Explanations(
                                choices,
                                shared.analysis(),
                                shared.selection(),
                                shared.snapshots(),
                                background,
                                shown,
                                first)));
        drawer.add("Compare", shown -> figures(new CompareView(standing, background, shown)));
    }

    private Node figures(Node view) {
        return shared.blindMode().covering(shared.scope().covering(view));
    }

    private void showModels() {
        ModelsView view = new ModelsView(
                shared.choices(),
                shared.scope(),
                new ModelComparison(
                        shared.session(), shared.choices(), shared.scope(), shared.listedBeats(), shared.background()),
                new LayersView(shared.analysis(), shared.background()));
        dialogs.show("Models", view).setOnHidden(event -> view.stop());
    }

    @Override
    public WorkspaceName name() {
        return WorkspaceName.TUNE;
    }

    @Override
    public LazyTabs drawer() {
        return drawer;
    }

    @Override
    public ActionGroup menu() {
        return menu;
    }

    @Override
    public List<Action> onPaper() {
        return List.of(
                Actions.of("Why this label", "", () -> drawer.show("Why")),
                Actions.of("How the beat finder decided", "", () -> drawer.show("Stages")));
    }

    @Override
    public Node buildSide(Node notices) {
        ScopeBar scope = new ScopeBar(shared.scope());
        scope.getChildren()
                .add(1, Controls.named("show-models", Controls.flat(Controls.button("Models…", this::showModels))));
        Node panel = shared.blindMode()
                .covering(new TunePanel(
                        shared.choices(),
                        shared.scope(),
                        shared.listedBeats(),
                        shared.notices(),
                        tuning,
                        noise,
                        BaselineViews.brief(
                                standing,
                                baseline,
                                Controls.dropDown("Presets", commands.presets().getActions())),
                        commands::chooseNoiseRecord,
                        focusPaper));
        VBox.setVgrow(panel, Priority.ALWAYS);
        return new VBox(
                scope,
                panel,
                notices,
                Controls.styled(
                        new ListedBeatsPanel(
                                shared.scope(),
                                shared.selection(),
                                shared.listedBeats(),
                                shared.snapshots(),
                                Controls.muted("Shift+J steps through them, and 5 shows them as cards."),
                                beat -> standing.before(beat.record().path(), beat.sample()),
                                standing.stateProperty()),
                        "short"));
    }

    /** Starts adding a model file that was dropped on the window or given at launch. */
    public void addModel(Path file) {
        adding.show(file);
    }

    public ContactSheet sheet() {
        return sheet;
    }

    public Standing standing() {
        return standing;
    }

    public NoiseChoice noise() {
        return noise;
    }

    public PresetChoice presets() {
        return presets;
    }
}
