package org.beatbench.app;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.beatbench.app.cli.BeatbenchCommand;
import org.beatbench.signal.review.UserFolder;

/** Starts Beatbench. It does not extend JavaFX's Application, so JavaFX can stay on the class path and commands need no display. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        // Not System.out, which hides that the reader of a pipe has gone.
        PrintWriter out = new PrintWriter(new BufferedWriter(
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8)));
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
        System.exit(BeatbenchCommand.run(out, err, UserFolder.standard(), args));
    }
}
