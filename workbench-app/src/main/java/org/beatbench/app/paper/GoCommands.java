package org.beatbench.app.paper;

import java.util.List;
import javafx.scene.Node;
import org.beatbench.app.paper.navigation.BeatKind;
import org.beatbench.app.paper.navigation.Navigation;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.signal.record.ClockTime;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;
import org.kordamp.ikonli.feather.Feather;

/** The Go menu, and its part of the toolbar. */
public final class GoCommands {
    private final Navigation navigation;
    private final Action nextOfKind;
    private final Action previousOfKind;
    private final Action goToTime;
    private final ActionGroup menu;

    public GoCommands(RecordSession session, Viewport viewport, Navigation navigation, Dialogs dialogs) {
        this.navigation = navigation;
        nextOfKind = Actions.of("Next beat of the kind", "Shift+J", () -> navigation.stepKind(1));
        previousOfKind = Actions.of("Previous beat of the kind", "Shift+K", () -> navigation.stepKind(-1));
        goToTime = Actions.of(
                "Go to time…",
                "G",
                () -> dialogs.ask(
                        "Go to time",
                        session.current()
                                .filter(open -> open.clock().isTimeOfDay())
                                .map(open ->
                                        "A time of day from " + open.clock().format(0, 0) + " to "
                                                + open.clock().format(open.duration(), 0)
                                                + ", or since the start, such as +2:30")
                                .orElse("A time up to " + ClockTime.format(viewport.duration(), 0)
                                        + ", such as 2:30.5 or 150.5, or a sample such as s54180"),
                        "",
                        text -> navigation.parse(text).isPresent(),
                        text -> navigation.parse(text).ifPresent(navigation::goTo)));
        menu = new ActionGroup(
                "Go",
                Actions.of("Next beat", "Right", () -> navigation.stepBeat(1)),
                Actions.of("Previous beat", "Left", () -> navigation.stepBeat(-1)),
                nextOfKind,
                previousOfKind,
                new ActionGroup(
                        "Kind", Actions.oneOf(List.of(BeatKind.values()), BeatKind::title, navigation.kindProperty())),
                Actions.separator(),
                Actions.of("Pan right", "Shift+Right", () -> viewport.pan(viewport.span() / 8)),
                Actions.of("Pan left", "Shift+Left", () -> viewport.pan(-viewport.span() / 8)),
                Actions.of("Next page", "Page Down", () -> viewport.pan(viewport.span())),
                Actions.of("Previous page", "Page Up", () -> viewport.pan(-viewport.span())),
                Actions.of("Start", "Home", () -> viewport.moveTo(0)),
                Actions.of("End", "End", () -> viewport.moveTo(viewport.duration())),
                goToTime,
                Actions.separator(),
                Actions.of("Next record", "Shortcut+Page Down", () -> session.step(1)),
                Actions.of("Previous record", "Shortcut+Page Up", () -> session.step(-1)));
    }

    public ActionGroup menu() {
        return menu;
    }

    public List<Node> tools() {
        return List.of(
                Actions.button(previousOfKind, Feather.CHEVRON_LEFT),
                Controls.named(
                        "kind",
                        Controls.explained(
                                Controls.choice(List.of(BeatKind.values()), BeatKind::title, navigation.kindProperty()),
                                "The kind of beat that Shift+J and Shift+K step through")),
                Actions.button(nextOfKind, Feather.CHEVRON_RIGHT),
                Actions.button(goToTime, Feather.CLOCK));
    }
}
