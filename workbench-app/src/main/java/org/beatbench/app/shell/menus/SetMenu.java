package org.beatbench.app.shell.menus;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.session.Scope;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.files.UserFolder;
import org.beatbench.signal.scoring.Split;
import org.beatbench.signal.tuning.RecordSets;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;

/** The menu that opens, saves and deletes named sets of records. */
public final class SetMenu {
    private final RecordSession session;
    private final Scope scope;
    private final Background background;
    private final Notices notices;
    private final UserFolder home;
    private final Dialogs dialogs;
    private final RecordSets sets;
    private final ActionGroup menu = new ActionGroup("Sets of records");

    public SetMenu(
            RecordSession session,
            Scope scope,
            Background background,
            Notices notices,
            UserFolder home,
            Dialogs dialogs) {
        this.session = session;
        this.scope = scope;
        this.background = background;
        this.notices = notices;
        this.home = home;
        this.dialogs = dialogs;
        sets = new RecordSets(home.sets(), session.files());
        // A command may have saved a set in the meantime.
        Follow.now(() -> change(() -> {}), dialogs.owner().focusedProperty());
    }

    public ActionGroup menu() {
        return menu;
    }

    private void change(Runnable work) {
        background.inOrder(
                () -> {
                    work.run();
                    return sets.names();
                },
                this::list);
    }

    private void list(List<String> names) {
        List<Action> items = new ArrayList<>();
        for (Split half : Split.values()) {
            items.add(Actions.of(
                    half + " of MIT-BIH",
                    "",
                    () -> session.current()
                            .map(open -> open.path().getParent())
                            .ifPresent(folder -> open(() -> sets.half(half, folder)))));
        }
        names.forEach(name -> items.add(named(name, () -> open(() -> sets.read(name)))));
        items.add(Actions.separator());
        items.add(Actions.of(
                "Save the listed records as a set…",
                "",
                () -> dialogs.ask("Save a set", "Its name", "", RecordSets::isName, name -> {
                    if (names.contains(name)) {
                        dialogs.confirm(
                                "Save a set", "There is a set " + name + " already.", "Replace it", () -> save(name));
                    } else {
                        save(name);
                    }
                })));
        if (!names.isEmpty()) {
            items.add(new ActionGroup(
                    "Delete",
                    names.stream()
                            .map(name -> named(
                                    name,
                                    () -> dialogs.confirm(
                                            "Delete a set",
                                            "Delete the set " + name + "? Its records stay.",
                                            "Delete",
                                            () -> change(() -> sets.delete(name)))))
                            .toList()));
        }
        menu.getActions().setAll(items);
    }

    private static Action named(String name, Runnable action) {
        return Actions.of(name.replace("_", "__"), "", action);
    }

    private void open(Supplier<List<Path>> records) {
        background.inOrder(records, found -> {
            session.open(found, session.current().map(OpenRecord::path));
            scope.wholeListProperty().set(found.size() > 1);
        });
    }

    private void save(String name) {
        List<Path> listed = List.copyOf(session.records());
        change(() -> sets.save(name, listed, home.outputs(kept -> {})));
        notices.remark("The set " + name + " holds " + Decimal.counted(listed.size(), "record")
                + ". Commands take it as @" + name + ".");
    }
}
