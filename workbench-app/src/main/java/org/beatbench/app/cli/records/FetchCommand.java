package org.beatbench.app.cli.records;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.app.cli.output.Console;
import org.beatbench.samples.physionet.Database;
import org.beatbench.samples.physionet.Download;
import org.beatbench.samples.physionet.Mirror;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        description =
                "Downloads a database from PhysioNet, or some of its records, and checks each file. Run it again to go on after a break.")
public final class FetchCommand implements Runnable {
    @ParentCommand
    private Invocation root;

    @Parameters(
            index = "0",
            paramLabel = "DATABASE",
            description = "mitdb, afdb, incartdb, svdb, nstdb, qtdb, ptbdb, ltafdb, cudb or vfdb.")
    private Database database;

    @Parameters(index = "1..*", paramLabel = "RECORD", split = ",", description = "Default: all.")
    private List<String> records = List.of();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the records. Default: one of the database's name.")
    private @Nullable Path out;

    @Option(names = "--base-url", paramLabel = "URL", description = "A mirror. Default: " + Mirror.PHYSIONET)
    private String base = Mirror.PHYSIONET;

    @Override
    public void run() {
        Console console = root.console();
        Path folder = Objects.requireNonNullElse(out, Path.of(database.id()));
        Download download = new Download(new Mirror(base), database, folder, console::warn);
        console.err().println(database.title() + ": " + database.terms());
        console.err().println(download.run(records, console.progress("Downloading")));
        console.out().println(folder);
    }
}
