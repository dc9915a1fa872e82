package org.beatbench.app.shell;

import java.util.concurrent.Executor;
import org.beatbench.app.session.preferences.Preferences;
import org.beatbench.app.session.wiring.Shared;
import org.beatbench.app.shell.records.Opening;
import org.beatbench.app.shell.strips.StripAudits;

/** The part of starting up that needs no window, and so can run on another core while JavaFX loads. */
public record Startup(Launch launch, Shared shared, Opening opening, StripAudits strips) {
    /**
     * Loads the settings and the plugins, and begins to read the study and the first record.
     *
     * @param window runs their results, which it must not do before the {@link MainWindow} is there to hear of them
     */
    public static Startup begin(Launch launch, Executor workers, Executor window) {
        Shared shared = Shared.of(launch.home(), launch.study(), workers, window);
        shared.session().readWith(launch.readAs());
        Preferences preferences = shared.preferences();
        Opening opening = new Opening(shared.session(), shared.background(), preferences, launch.home());
        StripAudits strips = new StripAudits(
                shared.session(),
                shared.choices(),
                shared.scope(),
                preferences,
                shared.background(),
                shared.notices(),
                launch.strips());
        shared.openStudy().start();
        opening.start(launch.records());
        return new Startup(launch, shared, opening, strips);
    }
}
