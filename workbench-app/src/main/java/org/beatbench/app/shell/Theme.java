package org.beatbench.app.shell;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import java.util.stream.Stream;
import javafx.application.Application;
import javafx.beans.property.BooleanProperty;
import javafx.css.PseudoClass;
import javafx.scene.Scene;

/** The light and dark themes: AtlantaFX for the controls, and our style sheet over it. */
final class Theme {
    private Theme() {}

    /** Sets the theme. Call it before any control is made, or JavaFX loads its own theme first. */
    static void choose(boolean dark) {
        Application.setUserAgentStylesheet((dark ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheet());
    }

    static void follow(Scene scene, BooleanProperty dark) {
        Stream.of("beatbench.css", "panels.css")
                .forEach(sheet -> scene.getStylesheets()
                        .add(requireNonNull(Theme.class.getResource(sheet)).toExternalForm()));
        dark.addListener((changed, old, now) -> {
            choose(now);
            mark(scene, now);
        });
        mark(scene, dark.get());
    }

    private static void mark(Scene scene, boolean dark) {
        scene.getRoot().pseudoClassStateChanged(PseudoClass.getPseudoClass("dark"), dark);
    }
}
