package org.beatbench.app.session;

import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Keyboard;

/**
 * The switch for blind reading. What the reference and the detector say of a record is taken out of its snapshot, so
 * this is needed only for the panels that are not made from one.
 */
public final class BlindMode {
    /** The message that a panel or a key gives instead of revealing a label. */
    public static final String HIDDEN = "Blind mode hides this. " + Keyboard.name("Shortcut+B") + " ends it.";

    private final BooleanProperty on = new SimpleBooleanProperty();

    public BooleanProperty onProperty() {
        return on;
    }

    public boolean isOn() {
        return on.get();
    }

    /** Wraps a view so that blind mode replaces it with the message {@link #HIDDEN}. */
    public Node covering(Node view) {
        return Controls.coveredWhile(on, HIDDEN, view);
    }
}
