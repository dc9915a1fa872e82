package org.beatbench.app.shell.menus;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.Workspace;
import org.beatbench.app.ui.WorkspaceName;
import org.beatbench.app.ui.notices.Notices;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;

/** Maps keys to actions. Each workspace has keys of its own, besides those common to all workspaces. */
public final class KeyMap {
    private final Map<WorkspaceName, List<Action>> own = new EnumMap<>(WorkspaceName.class);
    private final List<Action> first;
    private final List<Action> common;
    private final List<Workspace> workspaces;
    private final ObjectProperty<WorkspaceName> shown;
    private final Notices notices;

    /** {@code first} are actions of the menus that take their key from any other while they are not disabled. */
    public KeyMap(
            List<ActionGroup> menus,
            List<Action> first,
            List<Workspace> workspaces,
            ObjectProperty<WorkspaceName> shown,
            Notices notices) {
        this.workspaces = workspaces;
        this.first = first;
        this.shown = shown;
        this.notices = notices;
        workspaces.forEach(workspace -> own.put(
                workspace.name(),
                Stream.concat(withKeys(List.of(workspace.menu())), withKeys(workspace.elsewhere()))
                        .toList()));
        common = withKeys(menus)
                .filter(action ->
                        !first.contains(action) && own.values().stream().noneMatch(actions -> actions.contains(action)))
                .toList();
        for (List<Action> actions : own.values()) {
            Set<KeyCombination> taken = new HashSet<>();
            Stream.concat(common.stream(), actions.stream())
                    .filter(action -> !taken.add(action.getAccelerator()))
                    .forEach(action -> {
                        throw new IllegalStateException("'" + action.getText() + "' has another action's shortcut");
                    });
        }
    }

    /** Every action that has a shortcut, in menu order. */
    static Stream<Action> withKeys(List<? extends Action> actions) {
        return actions.stream()
                .flatMap(action ->
                        action instanceof ActionGroup group ? withKeys(group.getActions()) : Stream.of(action))
                .filter(action -> action.getAccelerator() != null);
    }

    Optional<Action> actionFor(KeyEvent event) {
        return among(first, event)
                .filter(action -> !action.isDisabled())
                .or(() -> among(common, event))
                .or(() -> among(own.getOrDefault(shown.get(), List.of()), event))
                .or(() -> elsewhere(event));
    }

    /**
     * Returns an action for a key that belongs to another workspace. A Ctrl or function key, which is hard to press by
     * accident, switches there and runs. Any other key only says where it works.
     */
    private Optional<Action> elsewhere(KeyEvent event) {
        // Lists need the arrows, and Ctrl with a digit means a tab of the workspace that is shown.
        if ((event.getCode().isArrowKey() && !event.isShortcutDown())
                || (event.getCode().isDigitKey() && event.getCode() != KeyCode.DIGIT0)) {
            return Optional.empty();
        }
        for (WorkspaceName name : own.keySet()) {
            Action action = among(own.getOrDefault(name, List.of()), event).orElse(null);
            if (action != null) {
                boolean deliberate = event.isShortcutDown() || event.getCode().isFunctionKey();
                return Optional.of(Actions.once(action.getText(), "", () -> {
                    if (!deliberate) {
                        notices.remark(action.getAccelerator().getDisplayText() + " does nothing here. It works in "
                                + name.title() + " (" + name.key() + ").");
                    } else if (!action.isDisabled()) {
                        workspaces.stream()
                                .filter(workspace -> workspace.name() == shown.get())
                                .forEach(Workspace::handOver);
                        shown.set(name);
                        Actions.run(action);
                    }
                }));
            }
        }
        return Optional.empty();
    }

    private static Optional<Action> among(List<Action> actions, KeyEvent event) {
        return actions.stream()
                .filter(action -> action.getAccelerator().match(event))
                .findFirst();
    }
}
