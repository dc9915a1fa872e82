package org.beatbench.app.results;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import javafx.beans.property.StringProperty;
import javafx.scene.Node;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.FlowPane;
import org.beatbench.app.ui.Controls;
import org.beatbench.formats.printed.lines.Field;
import org.beatbench.formats.printed.lines.LinePattern;

/** The fields of an example line as buttons. Giving each its role writes the pattern. */
final class ExampleLine extends FlowPane {
    private static final Map<String, String> ROLES = new LinkedHashMap<>();

    static {
        ROLES.put("label", "The label");
        ROLES.put("score", "The score");
        ROLES.put("sample", "The sample");
        ROLES.put("s", "The time in s");
        ROLES.put("ms", "The time in ms");
        ROLES.put("us", "The time in µs");
    }

    private final StringProperty pattern;
    private final Map<Field, String> picked = new HashMap<>();

    ExampleLine(StringProperty pattern) {
        this.pattern = pattern;
        setId("results-example");
        getChildren()
                .add(
                        Controls.muted(
                                "If it is read wrongly, click a line above that holds a result, and say here what its fields are."));
    }

    void show(String line) {
        picked.clear();
        getChildren()
                .setAll(ResultsImport.fieldsOf(line).stream()
                        .limit(24)
                        .map(field -> button(line, field))
                        .toList());
    }

    private MenuButton button(String line, Field field) {
        MenuButton button = new MenuButton(field.text());
        button.setMnemonicParsing(false);
        button.setUserData(field);
        ROLES.entrySet().stream()
                .filter(role -> field.isNumber() || role.getKey().equals("label"))
                .forEach(role -> button.getItems()
                        .add(item(
                                role.getValue(),
                                () -> {
                                    picked.values()
                                            .removeIf(other -> other.equals(role.getKey())
                                                    || (LinePattern.PLACES.containsKey(other)
                                                            && LinePattern.PLACES.containsKey(role.getKey())));
                                    picked.put(field, role.getKey());
                                },
                                line)));
        button.getItems().add(item("Nothing of note", () -> picked.remove(field), line));
        return button;
    }

    private MenuItem item(String title, Runnable pick, String line) {
        MenuItem item = new MenuItem(title);
        item.setOnAction(event -> {
            pick.run();
            for (Node child : getChildren()) {
                if (child instanceof MenuButton button && child.getUserData() instanceof Field field) {
                    button.setText(field.text() + (picked.containsKey(field) ? " is {" + picked.get(field) + "}" : ""));
                }
            }
            pattern.set(picked.isEmpty() ? "" : LinePattern.of(line, picked));
        });
        return item;
    }
}
