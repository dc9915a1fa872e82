package org.beatbench.app.shell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.geometry.Orientation;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.MenuBar;
import javafx.scene.control.Separator;
import javafx.scene.control.ToolBar;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import org.beatbench.app.paper.GoCommands;
import org.beatbench.app.paper.navigation.Navigation;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.results.ResultsCommands;
import org.beatbench.app.session.wiring.Shared;
import org.beatbench.app.shell.menus.DetectorCommands;
import org.beatbench.app.shell.menus.HelpCommands;
import org.beatbench.app.shell.menus.KeyMap;
import org.beatbench.app.shell.records.RecordPicker;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.app.ui.Menus;
import org.beatbench.app.ui.Workspace;
import org.beatbench.app.ui.WorkspaceName;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;

/**
 * The top bar: the menus, the record picker, the detector, the buttons that step by kind of beat, and the workspace
 * switch.
 */
final class TopBar extends HBox {
    private final WindowParts parts;
    private final RecordPicker picker;
    private final DetectorCommands detector;
    private final GoCommands go;
    private final Runnable switched;
    private final List<ActionGroup> common;
    private final ActionGroup help;

    /**
     * {@code view} makes the View menu with further entries, and {@code switched} ends any typing when a workspace is
     * chosen.
     */
    TopBar(
            WindowParts parts,
            Dialogs dialogs,
            RecordPicker picker,
            ActionGroup file,
            Function<List<Action>, ActionGroup> view,
            Runnable switched) {
        this.parts = parts;
        this.picker = picker;
        this.switched = switched;
        setId("top");
        Shared shared = parts.shared();
        Viewport viewport = parts.paper().viewport();
        detector = new DetectorCommands(
                shared.choices(),
                shared.analysis(),
                shared.notices(),
                parts.opening(),
                dialogs.owner(),
                ResultsCommands.of(
                        shared.resultsDialog(dialogs),
                        shared.preferences(),
                        shared.listedBeats(),
                        () -> shared.shown().set(WorkspaceName.TUNE)));
        go = new GoCommands(
                shared.session(),
                viewport,
                new Navigation(
                        shared.analysis(),
                        shared.selection(),
                        shared.listedBeats(),
                        shared.notices(),
                        viewport,
                        shared.snapshots()),
                dialogs);
        go.menu()
                .getActions()
                .addAll(
                        Actions.toggle(
                                "Work on all listed records",
                                "Shortcut+L",
                                shared.scope().wholeListProperty()),
                        Actions.of("Close the list of beats", "Esc", shared.listedBeats()::clear));
        List<Action> last = new ArrayList<>(Arrays.stream(WorkspaceName.values())
                .map(name -> Actions.of(name.title(), name.key(), () -> show(name)))
                .toList());
        last.addAll(List.of(
                Actions.separator(),
                Actions.toggle("Blind mode", "Shortcut+B", shared.blindMode().onProperty())));
        common = List.of(file, parts.review().editMenu(), view.apply(last), go.menu(), detector.menu());
        help = HelpCommands.menu(
                () -> Stream.concat(common.stream(), Stream.of(parts.shown().menu()))
                        .toList(),
                dialogs);
    }

    private void show(WorkspaceName name) {
        switched.run();
        parts.shared().shown().set(name);
    }

    KeyMap keys() {
        return new KeyMap(
                Stream.concat(common.stream(), Stream.of(help)).toList(),
                parts.sheets().keys(),
                parts.workspaces(),
                parts.shared().shown(),
                parts.shared().notices());
    }

    /** Adds the menus and tools to the bar. Of the workspaces' menus, only that of the shown one is visible. */
    void fill() {
        MenuBar menus = Menus.bar(Stream.of(
                        common, parts.workspaces().stream().map(Workspace::menu).toList(), List.of(help))
                .flatMap(List::stream)
                .toList());
        for (WorkspaceName name : WorkspaceName.values()) {
            menus.getMenus()
                    .get(common.size() + name.ordinal())
                    .visibleProperty()
                    .bind(parts.shared().isShown(name));
        }
        List<Node> tools = new ArrayList<>(picker.tools());
        tools.addAll(
                List.of(new Separator(Orientation.VERTICAL), detector.choice(), new Separator(Orientation.VERTICAL)));
        tools.addAll(go.tools());
        StackPane room = Controls.whole(new StackPane(Controls.named("menus-room", new Region()), menus));
        room.setAlignment(Pos.CENTER_LEFT);
        getChildren()
                .addAll(
                        room,
                        Controls.growing(new ToolBar(tools.toArray(Node[]::new))),
                        Controls.named(
                                "workspaces",
                                Controls.segments(
                                        List.of(WorkspaceName.values()),
                                        WorkspaceName::title,
                                        name -> "workspace-" + name.id(),
                                        WorkspaceName::key,
                                        parts.shared().shown(),
                                        this::show)));
    }
}
