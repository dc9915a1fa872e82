package org.beatbench.app.window;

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

    /** Comes before any control is made, which would otherwise load JavaFX's own theme first. */
    static void choose(boolean dark) {
        Application.setUserAgentStylesheet((dark ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheet());
    }

    static void follow(Scene scene, BooleanProperty dark) {
        Stream.of("beatbench.css", "panels.css")
                .forEach(sheet -> scene.getStylesheets()
                        .add(requireNonNull(Theme.class.getResource(sheet)).toExternalForm()));
        dark.addListener((changed, old, now) -> apply(scene, now));
        apply(scene, dark.get());
    }

    private static void apply(Scene scene, boolean dark) {
        choose(dark);
        scene.getRoot().pseudoClassStateChanged(PseudoClass.getPseudoClass("dark"), dark);
    }
}
