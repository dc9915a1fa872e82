package org.beatbench.app.paper.sheet;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.beatbench.app.paper.model.Notches;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.Decimal;
import org.kordamp.ikonli.feather.Feather;

/**
 * A contact sheet over the paper: a bar that says what is shown and what a key would answer, and the cards or the
 * superimposed beats.
 */
public final class SheetPane extends VBox {
    private static final double BEAT_WIDTH = 200;
    private static final double EVENT_WIDTH = 330;
    private static final double STRIP_WIDTH = 480;
    private static final double CARD_HEIGHT = 104;

    private final ContactSheet sheet;

    private final CardGrid grid;
    private final SuperimposedView superimposed;
    private final Label title = Controls.named("sheet-title", Controls.styled(new Label(), "heading"));
    private final Label hint = Controls.named("sheet-hint", Controls.styled(Controls.muted(""), "fine"));
    private final Label empty = Controls.placeholder("This list is empty. Press 1 for the strip.");
    private final Button gather;

    public SheetPane(ContactSheet sheet, SheetCommands commands, Background background, Notices notices) {
        this.sheet = sheet;

        getStyleClass().add("contact-sheet");
        grid = Controls.named("cards", new CardGrid(background));
        superimposed = new SuperimposedView(sheet, background, notices);
        gather = Controls.named("sheet-gather", Controls.flat(Controls.button("", () -> {
            if (sheet.leftOut().isEmpty()) {
                sheet.narrowTo(Set.of());
            } else {
                sheet.gather();
            }
        })));
        HBox bar = Controls.styled(
                Controls.row(
                        Controls.growing(title),
                        gather,
                        Controls.shownWhile(
                                grid.visibleProperty(),
                                Controls.iconButton(
                                        Feather.CHEVRON_LEFT, "Previous page (Page Up)", () -> sheet.turn(-1))),
                        Controls.shownWhile(
                                grid.visibleProperty(),
                                Controls.iconButton(
                                        Feather.CHEVRON_RIGHT, "Next page (Page Down)", () -> sheet.turn(1))),
                        commands.forms()),
                "tight");
        bar.getChildren().forEach(tool -> tool.setFocusTraversable(false));
        getChildren().addAll(bar, Controls.growing(new StackPane(grid, superimposed, empty)), hint);
        setMinSize(0, 0);
        visibleProperty().bind(sheet.shownProperty());
        sheet.laidOutBy(() -> {
            if (getScene() != null) {
                getScene().getRoot().applyCss();
                getScene().getRoot().layout();
            }
        });

        // The chart consumes the mouse's events, so they are taken on their way down to it.
        grid.addEventFilter(MouseEvent.MOUSE_CLICKED, click -> {
            int index = grid.indexAt(click.getX(), click.getY());
            if (index < sheet.page().size() && click.getButton() == MouseButton.PRIMARY) {
                sheet.go(sheet.first() + index);
                // The second click of two takes back what the first did.
                sheet.toggle();
                if (click.getClickCount() == 2) {
                    commands.close();
                }
            }
        });
        Notches notches = new Notches();
        grid.addEventFilter(ScrollEvent.SCROLL, scroll -> {
            int step = notches.of(scroll);
            if (step != 0) {
                sheet.turn(-step);
            }
        });
        Follow.now(
                this::update,
                sheet.changes(),
                sheet.shownProperty(),
                commands.form(),
                grid.widthProperty(),
                grid.heightProperty());
    }

    private void update() {
        if (!sheet.shownProperty().get()) {
            return;
        }
        int count = sheet.spots().size();
        int strays = sheet.leftOut().size();
        grid.setVisible(sheet.isPaged());
        superimposed.setVisible(!sheet.isPaged() && count > 0);
        empty.setVisible(count == 0);
        gather.setVisible(strays > 0 || sheet.isGathered());
        gather.setText(
                strays > 0
                        ? "Gather the " + Decimal.grouped(strays) + " left out (Shift+Enter)"
                        : "Back to the whole list (Esc)");
        if (!sheet.isPaged()) {
            superimposed.update();
            title.setText(sheet.title() + ": " + Decimal.grouped(count) + " superimposed");
            hint.setText(
                    !sheet.takesAnswers()
                            ? "Drag a box over strays to gather them." + superimposed.caveat()
                            : "Drag a box over strays to leave them out, dashed. An answer takes the "
                                    + Decimal.grouped(sheet.open().size()) + " that are still open, after a preview."
                                    + superimposed.caveat());
        } else if (grid.getWidth() > 0) {
            showPage(count);
        }
    }

    private void showPage(int count) {
        boolean beats = sheet.spots().stream()
                .limit(1)
                .flatMap(spot -> sheet.card(spot).stream())
                .allMatch(Card::isBeat);
        boolean strips = sheet.hasStrips();
        int columns = (int) Math.max(1, grid.getWidth() / (strips ? STRIP_WIDTH : beats ? BEAT_WIDTH : EVENT_WIDTH));
        int rows = (int) Math.max(1, grid.getHeight() / CARD_HEIGHT);
        sheet.resize(columns, rows);
        List<Spot> page = sheet.page();
        List<CardGrid.Tile> tiles = IntStream.range(0, page.size())
                .boxed()
                .flatMap(index -> sheet
                        .card(page.get(index))
                        .map(card -> new CardGrid.Tile(
                                card, sheet.isOut(page.get(index)), sheet.first() + index == sheet.cursor()))
                        .stream())
                .toList();
        grid.show(
                tiles,
                columns,
                rows,
                sheet.spots().stream()
                        .anyMatch(spot ->
                                !spot.record().equals(sheet.spots().get(0).record())));
        title.setText(sheet.title()
                + (count == 0
                        ? ""
                        : ": " + Decimal.grouped(sheet.first() + 1L) + " to "
                                + Decimal.grouped(sheet.first() + (long) page.size()) + " of "
                                + Decimal.grouped(count)));
        String legend = strips ? "A line marks each second." : CardGrid.LEGEND;
        hint.setText(
                !sheet.takesAnswers()
                        ? "Enter shows a card on the paper. F6 and 5 let you answer them. " + legend
                        : "An answer takes "
                                + tiles.stream().filter(tile -> !tile.out()).count()
                                + " of these cards. Click or Space leaves one out; Enter shows it on the paper. "
                                + legend);
    }
}
