package org.beatbench.app.paper.sheet;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javafx.beans.property.ObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import org.beatbench.app.paper.model.SheetView;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.notices.Notices;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;

/** The commands that open the shown workspace's contact sheet, and those that work only on it. */
public final class SheetCommands {
    private final ObjectProperty<SheetView> view;
    private final ObservableValue<Optional<ContactSheet>> sheet;
    private final Notices notices;
    private final Action cards;
    private final Action superimposed;
    private final ActionGroup own = new ActionGroup("On the contact sheet");

    public SheetCommands(
            ObjectProperty<SheetView> view, ObservableValue<Optional<ContactSheet>> sheet, Notices notices) {
        this.view = view;
        this.sheet = sheet;
        this.notices = notices;
        cards = Actions.of("Cards", "5", () -> open(SheetView.CARDS));
        superimposed = Actions.of("Superimposed", "6", () -> open(SheetView.SUPERIMPOSED));
        // In another workspace, the next key would answer a page that nobody has asked for.
        sheet.addListener((changed, old, now) -> close());

        Predicate<ContactSheet> paged = ContactSheet::isPaged;
        add("Leave the card out, or take it in", "Space", paged, ContactSheet::toggle);
        add("Swap those left out with the rest", "Shift+Space", paged, ContactSheet::swap);
        add("Take all cards in again", "Shift+Backspace", any -> true, ContactSheet::takeAllIn);
        add("Gather those left out", "Shift+Enter", any -> true, ContactSheet::gather);
        add("Back to the whole list", "Esc", ContactSheet::isGathered, shown -> shown.narrowTo(Set.of()));
        add("Show the card on the paper", "Enter", paged, shown -> close());
        add("Next card", "Right", paged, shown -> shown.step(1));
        add("Previous card", "Left", paged, shown -> shown.step(-1));
        add("Card below", "Down", paged, shown -> shown.stepRow(1));
        add("Card above", "Up", paged, shown -> shown.stepRow(-1));
        add("Next page of cards", "Page Down", paged, shown -> shown.turn(1));
        add("Previous page of cards", "Page Up", paged, shown -> shown.turn(-1));
        add("First card", "Home", paged, shown -> shown.go(0));
        add("Last card", "End", paged, shown -> shown.go(Integer.MAX_VALUE));
    }

    private void add(String title, String keys, Predicate<ContactSheet> possible, Consumer<ContactSheet> command) {
        Action action = Actions.of(title, keys, () -> sheet.getValue().ifPresent(command));
        Follow.now(
                () -> action.setDisabled(view.get() == SheetView.CLOSED
                        || sheet.getValue().filter(possible).isEmpty()),
                view,
                sheet.flatMap(shown -> shown.map(ContactSheet::changes).orElse(null)));
        own.getActions().add(action);
    }

    private void open(SheetView form) {
        if (sheet.getValue().isEmpty()) {
            notices.remark("The contact sheet is in Summary (F5), Review (F6) and Tune (F7).");
        } else {
            view.set(form);
        }
    }

    void close() {
        view.set(SheetView.CLOSED);
    }

    public ObservableValue<SheetView> form() {
        return view;
    }

    public Action cards() {
        return cards;
    }

    public List<Action> menu() {
        return List.of(cards, superimposed, own);
    }

    /** Returns the actions whose keys come before any others while they are possible. */
    public List<Action> keys() {
        return own.getActions();
    }

    Node forms() {
        return Controls.segments(
                List.of(SheetView.CARDS, SheetView.SUPERIMPOSED),
                form -> (form == SheetView.CARDS ? cards : superimposed).getText(),
                form -> "sheet-" + form.name().toLowerCase(Locale.ROOT),
                form -> form == SheetView.CARDS ? "A page of cards (5)" : "All beats of the list over each other (6)",
                view,
                this::open);
    }
}
