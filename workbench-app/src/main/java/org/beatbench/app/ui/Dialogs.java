package org.beatbench.app.ui;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Alert;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.ListView;
import javafx.scene.control.TableView;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Stage;
import javafx.stage.Window;
import javafx.stage.WindowEvent;

/** The window's dialogs. */
public final class Dialogs {
    private final Window owner;
    private final TextPrompt prompt;

    /** {@code leave} gives the focus back to the window after a question. */
    public Dialogs(Window owner, Runnable leave) {
        this.owner = owner;
        prompt = new TextPrompt(leave);
    }

    public Window owner() {
        return owner;
    }

    /** The layer in which {@link #ask} asks. It must lie over the rest of the window. */
    public Node layer() {
        return prompt;
    }

    /** Asks for a line of text, which can be confirmed only while it is {@code valid}. */
    public void ask(String title, String question, String initial, Predicate<String> valid, Consumer<String> answer) {
        prompt.ask(title, question, new TextField(initial), valid, answer);
    }

    /** Asks for a few sentences, which may be none. */
    public void askAtLength(String title, String question, String initial, Consumer<String> answer) {
        TextArea area = new TextArea(initial);
        area.setWrapText(true);
        prompt.ask(title, question, area, text -> true, answer);
    }

    public void tell(String title, String text) {
        TextArea area = new TextArea(text.strip());
        area.setEditable(false);
        area.setWrapText(true);
        show(title, area);
    }

    public Dialog<ButtonType> show(String title, Node content) {
        Dialog<ButtonType> dialog = new Dialog<>();
        dialog.getDialogPane().setContent(content);
        dialog.getDialogPane().getButtonTypes().add(ButtonType.CLOSE);
        dialog.setResizable(true);
        prepared(dialog, title).show();
        return dialog;
    }

    /** Shows a form, and runs {@code action} if the user confirms it with the button called {@code yes}. */
    public Dialog<ButtonType> form(
            String title, Node content, String yes, ObservableValue<Boolean> valid, Runnable action) {
        ButtonType agree = new ButtonType(yes, ButtonBar.ButtonData.OK_DONE);
        Dialog<ButtonType> dialog = new Dialog<>();
        dialog.getDialogPane().setContent(content);
        dialog.getDialogPane().getButtonTypes().addAll(agree, ButtonType.CANCEL);
        Controls.named("confirm", dialog.getDialogPane().lookupButton(agree))
                .disableProperty()
                .bind(valid.map(fine -> !fine));
        dialog.setResizable(true);
        dialog.setOnHidden(event -> {
            if (agree.equals(dialog.getResult())) {
                action.run();
            }
        });
        // A button would otherwise get the focus, and a typed space or Enter would press it.
        dialog.setOnShown(event -> Platform.runLater(() -> {
            if (dialog.getDialogPane().getButtonTypes().stream()
                    .anyMatch(type -> dialog.getDialogPane().lookupButton(type).isFocused())) {
                Objects.requireNonNullElse(content.lookup(".text-field"), content)
                        .requestFocus();
            }
        }));
        dialog.getDialogPane().lookupButton(ButtonType.CANCEL).setFocusTraversable(false);
        prepared(dialog, title).show();
        return dialog;
    }

    /**
     * Remembers an Enter pressed while the form is {@code busy} checking its input, and confirms the form afterwards if
     * it is valid.
     */
    public static void keepEarlyEnter(Dialog<ButtonType> form, ObservableValue<Boolean> busy) {
        Button confirm = (Button) form.getDialogPane()
                .lookupButton(form.getDialogPane().getButtonTypes().get(0));
        BooleanProperty pressed = new SimpleBooleanProperty();
        form.getDialogPane()
                .addEventFilter(
                        KeyEvent.KEY_PRESSED, key -> pressed.set(key.getCode() == KeyCode.ENTER && busy.getValue()));
        busy.addListener((changed, old, still) -> {
            if (!still && pressed.get()) {
                pressed.set(false);
                // The button learns of the result in a listener of its own, which may come after this one.
                Platform.runLater(() -> {
                    if (form.isShowing()) {
                        confirm.fire();
                    }
                });
            }
        });
    }

    /** Runs {@code action} if the user chooses the button called {@code yes}. */
    public void confirm(String title, String question, String yes, Runnable action) {
        ButtonType agree = new ButtonType(yes, ButtonBar.ButtonData.OTHER);
        Alert alert = new Alert(Alert.AlertType.WARNING, question, agree, ButtonType.CANCEL);
        alert.setHeaderText(null);
        alert.setOnHidden(event -> {
            if (agree.equals(alert.getResult())) {
                action.run();
            }
        });
        prepared(alert, title).show();
    }

    public Optional<Path> chooseToOpen(String title, String kind, String... endings) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(title);
        chooser.getExtensionFilters()
                .addAll(
                        new FileChooser.ExtensionFilter(
                                kind,
                                Arrays.stream(endings)
                                        .map(ending -> "*." + ending)
                                        .toList()),
                        new FileChooser.ExtensionFilter("All files", "*"));
        return Optional.ofNullable(chooser.showOpenDialog(owner)).map(File::toPath);
    }

    public Optional<Path> chooseFolder(String title) {
        DirectoryChooser chooser = new DirectoryChooser();
        chooser.setTitle(title);
        return Optional.ofNullable(chooser.showDialog(owner)).map(File::toPath);
    }

    public Optional<Path> chooseToSave(String title, String name) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(title);
        chooser.setInitialFileName(name);
        return Optional.ofNullable(chooser.showSaveDialog(owner)).map(File::toPath);
    }

    private <D extends Dialog<?>> D prepared(D dialog, String title) {
        dialog.initOwner(owner);
        dialog.setTitle(title);
        dialog.setGraphic(null);
        Window window = dialog.getDialogPane().getScene().getWindow();
        ShownSize.hold(window);
        closeBetweenEvents(dialog);
        // Lists and tables take Esc for themselves, even if they cannot be edited.
        dialog.getDialogPane().addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ESCAPE
                    && (key.getTarget() instanceof ListView || key.getTarget() instanceof TableView)) {
                dialog.close();
            }
        });
        // Some Linux window managers restore a maximised window that a dialog blocks.
        if (owner instanceof Stage stage && stage.isMaximized()) {
            window.addEventHandler(
                    WindowEvent.WINDOW_HIDDEN, event -> Platform.runLater(() -> stage.setMaximized(true)));
        }
        return dialog;
    }

    /**
     * Lets a dialog close only after the present event. While a text field has the focus, JavaFX on GTK goes on using a
     * window that a key has closed, which can end the process.
     */
    private static void closeBetweenEvents(Dialog<?> dialog) {
        dialog.setOnCloseRequest(request -> {
            request.consume();
            dialog.setOnCloseRequest(null);
            dialog.getDialogPane().getScene().addEventFilter(KeyEvent.ANY, KeyEvent::consume);
            Platform.runLater(dialog::close);
        });
    }
}
