package org.beatbench.app;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import org.beatbench.app.cli.BeatbenchCommand;
import org.beatbench.signal.Os;
import org.beatbench.signal.files.UserFolder;

/**
 * Starts Beatbench. It does not extend JavaFX's Application, so JavaFX can stay on the class path and commands need no
 * display.
 */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        if (!Os.LINUX.isCurrent()) {
            // Java reads this once, at its first connection. On Linux, the proxy is named by variables.
            System.getProperties().putIfAbsent("java.net.useSystemProxies", "true");
        }
        // System.out is not used, because it hides the error when the reader of a pipe has gone.
        OutputStream out = new BufferedOutputStream(new FileOutputStream(FileDescriptor.out));
        System.exit(BeatbenchCommand.run(System.in, out, System.err, UserFolder.standard(), args));
    }
}
