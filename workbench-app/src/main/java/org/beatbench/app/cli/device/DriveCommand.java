package org.beatbench.app.cli.device;

import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.app.cli.options.ResultOptions;
import org.beatbench.app.cli.output.Console;
import org.beatbench.board.live.TextDrive;
import org.beatbench.formats.printed.LabResults;
import org.beatbench.formats.printed.ResultSettings;
import org.beatbench.signal.Progress;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.file.LeadChoice;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "drive",
        description =
                "Plays a record into other firmware as one sample a line, and writes what it prints to NAME.log, which -d, score and compare then take.")
final class DriveCommand implements Runnable {
    @ParentCommand
    private BoardCommand parent;

    @Parameters(paramLabel = "RECORD")
    private Path path;

    @Mixin
    private PortOptions port;

    @Mixin
    private ResultOptions results;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder to write into.")
    private Path out;

    @Option(
            names = "--lead",
            paramLabel = "N",
            description = "The lead's number, from 0. Default: MLII, else II, else the first usable ECG.")
    private @Nullable Integer lead;

    @Option(
            names = "--speed",
            paramLabel = "X|max",
            description = "Times the record's pace, or max for as fast as the firmware answers. Default: 1.")
    private String speed = "1";

    @Option(names = "--seconds", paramLabel = "S", description = "Stop after this much of the record.")
    private double seconds = Double.POSITIVE_INFINITY;

    @Option(names = "--send-rate", paramLabel = "HZ", description = "Resample the lead to the firmware's rate.")
    private @Nullable Double rateHz;

    @Option(
            names = "--gain",
            paramLabel = "STEPS",
            description = "Send whole converter steps, this many to a millivolt. Default: millivolts.")
    private @Nullable Double gain;

    @Option(names = "--offset", paramLabel = "N", description = "Add this to each value, such as 2048.")
    private double offset;

    @Override
    public void run() {
        port.check();
        ResultSettings reading = results.reading();
        Invocation root = parent.root();
        Console console = root.console();
        TextDrive.Settings settings =
                port.driving(optional(rateHz), optional(gain), offset, TextDrive.speed(speed), seconds);
        EcgRecord record = root.openChecked(path);
        LeadChoice choice = LeadChoice.of(record, lead == null ? OptionalInt.empty() : OptionalInt.of(lead));
        choice.notice().ifPresent(console::warn);
        Path log = out.resolve(record.name() + ".log");
        TextDrive drive = new TextDrive(record.name(), record.signal(choice.index()), settings, console::warn);
        try (Interruption interruption = new Interruption(drive::stop)) {
            drive.play(log, console.progress("Playing " + record.name()));
            console.out().println(log);
            console.out().flush();
            interruption.finished();
        }
        Setup setup = root.plugins().defaultSetup();
        Detection read = setup.with(LabResults.of(log, reading)).run(record, Progress.NONE);
        read.notices().forEach(console.err()::println);
        read.doubts().forEach(console::warn);
    }

    private static OptionalDouble optional(@Nullable Double value) {
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
}
