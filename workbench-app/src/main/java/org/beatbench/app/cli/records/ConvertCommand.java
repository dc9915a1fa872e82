package org.beatbench.app.cli.records;

import java.nio.file.Path;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.formats.convert.Conversion;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.ReadingNotes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        description =
                "Converts a record between WFDB (.hea), EDF+ (.edf), BDF+ (.bdf) and CSV (.csv), with its annotations.")
public final class ConvertCommand implements Runnable {
    @ParentCommand
    private Invocation root;

    @Parameters(index = "0", paramLabel = "IN")
    private Path in;

    @Parameters(index = "1", paramLabel = "OUT")
    private Path out;

    @Option(names = "--force", description = "Write over files that are there already, but never one that is read.")
    private boolean force;

    @Override
    public void run() {
        EcgRecord record = root.files().open(in);
        Conversion conversion = new Conversion(record, out, root.console()::warn);
        ReadingNotes.checked(record).forEach(root.console()::warn);
        conversion.write(force, root.outputs(), root.console().progress("Writing " + out));
    }
}
