package org.beatbench.app.ui.notices;

import java.util.List;
import java.util.Locale;
import javafx.beans.InvalidationListener;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.beatbench.app.ui.Controls;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Shows the notices one at a time, beside the paper. */
public final class NoticeBar extends VBox {
    private final Notices notices;
    private final Runnable leave;
    private int index;

    /**
     * {@code leave} moves the focus away before a focused button is removed, since a text field would otherwise get the
     * next keys.
     */
    public NoticeBar(Notices notices, Runnable leave) {
        this.notices = notices;
        this.leave = leave;
        setId("notices");
        managedProperty().bind(visibleProperty());
        setMinHeight(USE_PREF_SIZE);
        notices.shown().addListener((InvalidationListener) changed -> {
            if (isFocusWithin()) {
                leave.run();
            }
            show(0);
        });
        show(0);
    }

    private void show(int wanted) {
        List<Notice> all = notices.shown();
        setVisible(!all.isEmpty());
        if (all.isEmpty()) {
            getChildren().clear();
            return;
        }
        index = wanted % all.size();
        Notice notice = all.get(index);
        getStyleClass().setAll("notice", notice.level().name().toLowerCase(Locale.ROOT));
        Label text = new Label(
                notice.text(),
                new FontIcon(
                        switch (notice.level()) {
                            case ERROR -> Feather.X_OCTAGON;
                            case WARNING -> Feather.ALERT_TRIANGLE;
                            case INFO, ASIDE -> Feather.INFO;
                        }));
        text.setWrapText(true);
        text.setMinHeight(USE_PREF_SIZE);
        getChildren()
                .setAll(new HBox(
                        Controls.growing(text),
                        Controls.iconButton(Feather.X, "Hide this notice", () -> notices.dismiss(notice))));
        HBox buttons = Controls.row();
        notice.remedies()
                .forEach(remedy -> buttons.getChildren().add(Controls.button(remedy.title(), remedy.action())));
        if (all.size() > 1) {
            buttons.getChildren()
                    .addAll(
                            Controls.spring(),
                            Controls.flat(Controls.button("Notice " + (index + 1) + " of " + all.size() + " ›", () -> {
                                leave.run();
                                show(index + 1);
                            })));
        }
        if (!buttons.getChildren().isEmpty()) {
            getChildren().add(buttons);
        }
    }
}
