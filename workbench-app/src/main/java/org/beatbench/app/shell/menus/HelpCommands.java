package org.beatbench.app.shell.menus;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.app.ui.Keyboard;
import org.controlsfx.control.action.ActionGroup;

/** The Help menu. */
public final class HelpCommands {
    private HelpCommands() {}

    /** Builds the menu. {@code shown} supplies the menus whose keys the "Keys and mouse" sheet lists. */
    public static ActionGroup menu(Supplier<List<ActionGroup>> shown, Dialogs dialogs) {
        return new ActionGroup(
                "Help",
                Actions.of("Keys and mouse", "F1", () -> dialogs.show("Keys and mouse", shortcuts(shown.get()))),
                Actions.of(
                        "What the marks mean",
                        "Shift+F1",
                        () -> dialogs.show("What the marks mean", new MarksLegend())),
                Actions.of("About Beatbench", "", () -> dialogs.tell("About Beatbench", """
                        Beatbench is a workbench for ECG records and tiny arrhythmia detectors.

                        It is a research tool and no medical device. Do not use it to diagnose or treat anyone.

                        The models were trained on the MIT-BIH Arrhythmia (Moody and Mark 2001), Supraventricular Arrhythmia (Greenwald 1990), \
                        Atrial Fibrillation (Moody and Mark 1983) and Noise Stress Test (Moody, Muldrow and Mark 1984) databases, the \
                        Malignant Ventricular Ectopy Database (Greenwald 1986), the CU Ventricular Tachyarrhythmia Database (Nolle et al. 1986) and the \
                        Long Term AF Database (Petrutiu, Sahakian and Swiryn 2007), all from PhysioNet (Goldberger et al. 2000). \
                        The charts use ChartFX, which is under the LGPL.""")));
    }

    private static Node shortcuts(List<ActionGroup> menus) {
        List<Map.Entry<String, String>> rows = new ArrayList<>(Stream.concat(
                        menus.stream()
                                .flatMap(menu -> Stream.concat(
                                        Stream.of(Map.entry(menu.getText(), "")),
                                        KeyMap.withKeys(List.of(menu))
                                                .map(action -> Map.entry(
                                                        action.getAccelerator().getDisplayText(), action.getText())))),
                        Stream.of(
                                Map.entry("Mouse", ""),
                                Map.entry("Drag, wheel", "Pan the paper"),
                                Map.entry(Keyboard.name("Shortcut+wheel"), "Zoom"),
                                Map.entry("Shift+drag", "Measure, or show a span"),
                                Map.entry("Right click", "What fits the beat"),
                                Map.entry("Double click", "Add a beat"),
                                Map.entry("Drag a label", "Move its beat"),
                                Map.entry("Drag an edge", "Change its episode")))
                .toList());
        GridPane grid = Controls.styled(new GridPane(), "shortcuts");
        int perColumn = rows.size() / 4 + 2;
        for (int i = 0; i < rows.size(); i++) {
            // A menu's name must not be the last row of a column, so a blank row pushes it to the next.
            if (i % perColumn == perColumn - 1 && rows.get(i).getValue().isEmpty()) {
                rows.add(i, Map.entry("", ""));
            }
            grid.add(
                    Controls.styled(
                            Controls.heading(rows.get(i).getKey()),
                            rows.get(i).getValue().isEmpty() ? "menu-name" : "keys"),
                    2 * (i / perColumn),
                    i % perColumn);
            grid.add(Controls.whole(new Label(rows.get(i).getValue())), 2 * (i / perColumn) + 1, i % perColumn);
        }
        return grid;
    }
}
