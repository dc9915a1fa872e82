package org.beatbench.app.shell.records;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.layout.Pane;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.Keyboard;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.record.RecordClock;
import org.beatbench.signal.record.Subject;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/**
 * Shows the open record's name between previous and next buttons, with its subject and length. Clicking the name drops
 * down the list of records.
 */
public final class RecordPicker {
    private final RecordSession session;
    private final Function<Runnable, RecordList> build;
    private final Runnable focusPaper;
    /** The list lies in the window's own scene. In a popup, its keys would also reach the shortcuts. */
    private final Pane layer = new Pane();

    private final Button name = Controls.named(
            "picker",
            Controls.explained(
                    Controls.flat(Controls.button("", this::open)),
                    "Choose a listed record (" + Keyboard.name("Shortcut+F") + ")"));
    private @Nullable RecordList list;

    /** {@code build} makes the record list from an action that closes the list. */
    public RecordPicker(RecordSession session, Function<Runnable, RecordList> build, Runnable focusPaper) {
        this.session = session;
        this.build = build;
        this.focusPaper = focusPaper;
        layer.setVisible(false);
        layer.setOnMousePressed(event -> {
            if (event.getTarget().equals(layer)) {
                focusPaper.run();
            }
        });
        Controls.hideWhenFocusLeaves(layer);
    }

    public Node layer() {
        return layer;
    }

    public List<Node> tools() {
        Label facts = Controls.named("record-facts", Controls.whole(Controls.muted("")));
        name.setMinWidth(60);
        name.setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
        Follow.now(
                () -> {
                    name.setText(session.current()
                                    .map(open -> session.nameOf(open.path()))
                                    .orElse("No record") + "  ▾");
                    facts.setText(session.current()
                            .map(open -> Stream.of(
                                            Subject.of(open.record().comments()),
                                            open.duration() < 3600
                                                    ? ClockTime.format(open.duration(), 0)
                                                    : open.duration() > 3 * RecordClock.DAY
                                                            ? Decimal.significant(open.duration() / RecordClock.DAY)
                                                                    + " days"
                                                            : ClockTime.length(open.duration()))
                                    .filter(part -> !part.isEmpty())
                                    .collect(Collectors.joining(" · ")))
                            .orElse(""));
                },
                session.currentProperty(),
                session.givenProperty());
        List<Node> tools = List.of(
                Controls.iconButton(
                        Feather.CHEVRON_LEFT,
                        "Previous record (" + Keyboard.name("Shortcut+Page Up") + ")",
                        () -> session.step(-1)),
                name,
                Controls.iconButton(
                        Feather.CHEVRON_RIGHT,
                        "Next record (" + Keyboard.name("Shortcut+Page Down") + ")",
                        () -> session.step(1)),
                facts);
        tools.forEach(tool -> tool.setFocusTraversable(false));
        return tools;
    }

    public void open() {
        if (list == null) {
            list = build.apply(focusPaper);
            layer.getChildren().add(list);
        }
        list.relocate(Math.max(0, name.localToScene(0, 0).getX() - 24), 0);
        layer.setVisible(true);
        list.begin();
    }
}
