package org.beatbench.app.notices;

import java.util.List;
import java.util.Locale;
import javafx.beans.InvalidationListener;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.beatbench.app.controls.Controls;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Shows the notices one at a time, so that they never crowd out the trace. */
public final class NoticeBar extends HBox {
    private final Notices notices;
    private int index;

    /** {@code leave} takes the focus when the button that has it goes, since a text field would otherwise get the next keys. */
    public NoticeBar(Notices notices, Runnable leave) {
        this.notices = notices;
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
                            case INFO -> Feather.INFO;
                        }));
        text.setWrapText(true);
        getChildren().setAll(Controls.growing(text));
        notice.remedies().forEach(remedy -> getChildren().add(Controls.button(remedy.title(), remedy.action())));
        if (all.size() > 1) {
            getChildren().add(Controls.flat(Controls.button((index + 1) + " of " + all.size() + " ›", () -> {
                show(index + 1);
                getChildren().get(getChildren().size() - 2).requestFocus();
            })));
        }
        getChildren().add(Controls.iconButton(Feather.X, "Hide this notice", () -> notices.dismiss(notice)));
    }
}
