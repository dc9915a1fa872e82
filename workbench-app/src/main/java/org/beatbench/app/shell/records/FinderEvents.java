package org.beatbench.app.shell.records;

import com.sun.glass.ui.Application;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Opens the files that macOS sends as an event when they are double-clicked. JavaFX has no public API for that, but its
 * own handler can be replaced, and is then told of the files that started the app too.
 */
public final class FinderEvents extends Application.EventHandler {
    private final Application.EventHandler standard;
    private final Opening opening;

    /** The words of the command line, which macOS sends as files too when the app starts. */
    private final List<String> given = new ArrayList<>(
            ProcessHandle.current().info().arguments().map(List::of).orElse(List.of()));

    private FinderEvents(Application.EventHandler standard, Opening opening) {
        this.standard = standard;
        this.opening = opening;
    }

    public static void install(Opening opening) {
        Application application = Application.GetApplication();
        application.setEventHandler(new FinderEvents(application.getEventHandler(), opening));
    }

    @Override
    public void handleOpenFilesAction(Application application, long time, String[] files) {
        List<File> fresh = Arrays.stream(files)
                .filter(name -> !given.remove(name))
                .map(File::new)
                .filter(File::exists)
                .toList();
        if (!fresh.isEmpty()) {
            opening.open(fresh);
        }
    }

    @Override
    public void handleQuitAction(Application application, long time) {
        standard.handleQuitAction(application, time);
    }

    @Override
    public boolean handleThemeChanged(String theme) {
        return standard.handleThemeChanged(theme);
    }
}
