package org.beatbench.app.cli.records;

import java.nio.file.Path;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.samples.SampleRecords;
import org.beatbench.samples.SampleStrips;
import org.beatbench.signal.SettingException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        description = "Writes three synthetic records, laid out like MIT-BIH, AFDB and INCART, and prints their paths.")
public final class SampleCommand implements Runnable {
    @ParentCommand
    private Invocation root;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder to write into.")
    private Path out;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same records. Default: 1.")
    private long seed = SampleRecords.DEFAULT_SEED;

    @Option(
            names = "--strips",
            paramLabel = "N",
            description = "Write this many synthetic strips of 30 s instead, with their labels in REFERENCE.csv.")
    private int strips;

    @Override
    public void run() {
        if (strips < 0) {
            throw new SettingException("--strips must be at least 1");
        }
        if (strips > 0) {
            SampleStrips.claim(out, strips, root.outputs())
                    .write(() -> root.console().out().println(SampleStrips.write(out, strips, seed)));
            return;
        }
        SampleRecords.claim(out, root.outputs())
                .write(() ->
                        SampleRecords.write(out, seed).forEach(root.console().out()::println));
    }
}
