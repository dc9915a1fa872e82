package org.beatbench.app.paper.sheet;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.StackPane;

/** The layer over the paper that holds the contact sheets. Each is built when it is first shown. */
public final class SheetCover extends StackPane {
    /** {@code focusPaper} keeps the keys with the paper, and out of any field. */
    public SheetCover(List<ContactSheet> sheets, Function<ContactSheet, SheetPane> build, Runnable focusPaper) {
        setPickOnBounds(false);
        setMinSize(0, 0);
        addEventFilter(MouseEvent.MOUSE_PRESSED, press -> focusPaper.run());
        Set<ContactSheet> built = new HashSet<>();
        sheets.forEach(sheet -> sheet.shownProperty().addListener((changed, old, shown) -> {
            if (shown && built.add(sheet)) {
                getChildren().add(build.apply(sheet));
            }
        }));
    }
}
