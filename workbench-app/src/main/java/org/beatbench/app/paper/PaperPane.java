package org.beatbench.app.paper;

import java.util.List;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.beatbench.app.paper.model.PaperModel;
import org.beatbench.app.paper.overview.OverviewView;
import org.beatbench.app.paper.page.PageView;
import org.beatbench.app.paper.strip.StripView;
import org.beatbench.app.session.Selection;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionUtils;

/** The overview over the strip or the page. It holds the focus while no field does. */
public final class PaperPane extends VBox {
    private final OverviewView overview;
    private final StripView strip;
    private final StackPane sheets;

    /** {@code page} builds the page when it is first shown, and {@code offers} supplies the context menu's entries. */
    public PaperPane(
            PaperModel model,
            OverviewView overview,
            StripView strip,
            Supplier<PageView> page,
            Selection selection,
            Supplier<List<Action>> offers) {
        this.overview = overview;
        this.strip = strip;
        sheets = Controls.named("strip", Controls.growing(new StackPane(strip)));
        setFocusTraversable(true);
        setAccessibleText("ECG paper");
        setMinSize(0, 0);
        getChildren().addAll(overview, sheets);
        Follow.now(
                () -> {
                    boolean paged = model.viewProperty().get().isPaged();
                    // The strip goes to the selected beat if that was on the page.
                    boolean following = !paged && !strip.isVisible() && selection.isInSight();
                    if (paged && sheets.getChildren().size() == 1) {
                        sheets.getChildren().add(page.get());
                    }
                    sheets.getChildren().forEach(sheet -> sheet.setVisible(sheet.equals(strip) != paged));
                    if (following) {
                        selection.requireInSight();
                    }
                },
                model.viewProperty());
        ContextMenu menu = new ContextMenu();
        addEventFilter(MouseEvent.MOUSE_PRESSED, event -> {
            menu.hide();
            requestFocus();
        });
        sheets.setOnContextMenuRequested(event -> {
            ContextMenu made = ActionUtils.createContextMenu(offers.get());
            List<MenuItem> items = List.copyOf(made.getItems());
            made.getItems().clear();
            menu.getItems().setAll(items);
            menu.show(sheets, event.getScreenX(), event.getScreenY());
        });
    }

    public Node overview() {
        return overview;
    }

    public StripView strip() {
        return strip;
    }

    /** The strip or the page, whichever is shown. */
    public Node sheet() {
        return sheets;
    }
}
