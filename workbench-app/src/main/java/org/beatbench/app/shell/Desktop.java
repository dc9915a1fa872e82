package org.beatbench.app.shell;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.application.Platform;
import javafx.stage.Stage;
import org.beatbench.signal.BadInputException;

/** Starts JavaFX, shows the window, and returns when it has been closed. */
public final class Desktop {
    /** Held because the logging system keeps loggers only weakly. */
    private static final Logger JAVAFX_LOG = Logger.getLogger("javafx");

    private Desktop() {}

    public static void run(Launch launch) {
        // JavaFX warns at each start that it is on the class path, where we want it.
        JAVAFX_LOG.setLevel(Level.SEVERE);
        ExecutorService workers = Executors.newCachedThreadPool(work -> {
            Thread thread = new Thread(work, "beatbench-worker");
            thread.setDaemon(true);
            return thread;
        });
        HeldTasks results = new HeldTasks(Platform::runLater);
        CompletableFuture<Startup> startup =
                CompletableFuture.supplyAsync(() -> Startup.begin(launch, workers, results), workers);
        CompletableFuture<MainWindow> closed = new CompletableFuture<>();
        try {
            Platform.startup(() -> show(startup, results, closed));
        } catch (UnsupportedOperationException e) {
            throw new BadInputException("the window cannot open: " + e.getMessage() + " (DISPLAY is "
                    + System.getenv("DISPLAY") + "). The commands in 'beatbench --help' work without it.");
        }
        closed.join().parts().shared().background().finishWrites();
    }

    private static void show(
            CompletableFuture<Startup> startup, HeldTasks results, CompletableFuture<MainWindow> closed) {
        try {
            Stage stage = new Stage();

            MainWindow window = new MainWindow(stage, startup.join());
            Thread.setDefaultUncaughtExceptionHandler((thread, failure) ->
                    Platform.runLater(() -> window.parts().shared().notices().fail(failure)));
            stage.setOnHidden(event -> closed.complete(window));
            results.open();
            window.show();
        } catch (RuntimeException | Error failure) {
            closed.completeExceptionally(failure);
        }
    }
}
