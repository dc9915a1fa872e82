package org.beatbench.app.paper.episodes;

import java.util.List;
import java.util.function.Consumer;
import org.beatbench.app.ui.Actions;
import org.beatbench.signal.annotation.Rhythm;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;

/** The menu of an episode's edits, and the rhythms that a reviewer can name. */
public final class EpisodeCommands {
    private static final List<String> RHYTHMS = List.of(
            "(N", "(AFIB", "(AFL", "(SVTA", "(AB", "(NOD", "(SBR", "(BII", "(BIII", "(B", "(T", "(IVR", "(VT", "(VFL",
            "(VF", "(ASYS", "(P", "(PREX");

    private EpisodeCommands() {}

    public static ActionGroup menu(EpisodeEditing editing) {
        return new ActionGroup(
                "Episode",
                Actions.once("It begins at this beat", "B", () -> editing.moveEdge(true)),
                Actions.once("It ends at this beat", "E", () -> editing.moveEdge(false)),
                Actions.of("Go to its beginning", "Shift+B", () -> editing.goToEdge(true)),
                Actions.of("Go to its end", "Shift+E", () -> editing.goToEdge(false)),
                Actions.once("Join it with the next", "Shortcut+J", editing::join),
                Actions.once("Split it at this beat", "Shortcut+Shift+J", editing::split),
                new ActionGroup("Call it", rhythms(editing::rename)));
    }

    /** Returns an action for each rhythm, which hands over its WFDB name. */
    public static List<Action> rhythms(Consumer<String> chosen) {
        return RHYTHMS.stream()
                .map(name -> Actions.of(new Rhythm(0, 0, name).title(), "", () -> chosen.accept(name)))
                .toList();
    }
}
