package org.beatbench.app.cli.device;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.app.cli.output.JsonObject;
import org.beatbench.board.emulate.EmulatedChip;
import org.beatbench.board.emulate.Emulator;
import org.beatbench.board.emulate.Fault;
import org.beatbench.board.export.FirmwareProject;
import org.beatbench.board.link.Port;
import org.beatbench.signal.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        description = "Finds, emulates and checks a board, and writes its firmware.",
        subcommands = {CheckCommand.class, CompareCommand.class, RunsCommand.class, DriveCommand.class})
public final class BoardCommand {
    @ParentCommand
    private Invocation root;

    Invocation root() {
        return root;
    }

    @Command(description = "Prints the serial ports, a line each, recognised boards first.")
    void list(@Option(names = "--json", description = "Print JSON.") boolean json) {
        List<Port> ports = Port.all();
        if (json) {
            new JsonObject()
                    .with(
                            "ports",
                            ports.stream()
                                    .map(port -> new JsonObject()
                                            .with("path", port.path())
                                            .with("usb_id", port.usbId())
                                            .with("board", port.board())
                                            .with("description", port.description()))
                                    .toList())
                    .print(root.console().out());
        } else if (ports.isEmpty()) {
            root.console()
                    .err()
                    .println(
                            "There is no serial port. Plug in a board, or start an emulated one with 'beatbench board emulate'.");
        } else {
            ports.forEach(
                    port -> root.console().out().println(port.path() + "\t" + port.usbId() + "\t" + port.title()));
        }
    }

    @Command(description = "Writes the firmware's project for a board, ready for idf.py or cmake.")
    void firmware(
            @Option(
                            names = "--target",
                            paramLabel = "esp32s3|gap9",
                            defaultValue = "esp32s3",
                            description = "Default: esp32s3.")
                    FirmwareProject target,
            @Option(names = "--out", required = true, paramLabel = "DIR", description = "The project's folder.")
                    Path out) {
        root.console().out().println(target.write(out, root.outputs()));
    }

    @Command(description = "Starts an emulated board, prints its port, and serves until it is stopped.")
    void emulate(
            @Option(
                            names = "--target",
                            paramLabel = "host|rv32",
                            defaultValue = "host",
                            description =
                                    "The firmware as a program of this machine (the default), or as rv32imc under QEMU.")
                    EmulatedChip target,
            @Option(
                            names = "--memory",
                            paramLabel = "BYTES",
                            description =
                                    "This much for the model and its arena together; an ESP32-S3 without external RAM has about 230000.")
                    @Nullable
                    Integer memory,
            @Option(
                            names = "--fault",
                            paramLabel = "rounding",
                            description = "Make the board round wrongly, to see what a failure looks like.")
                    @Nullable
                    Fault fault) {
        try (Emulator emulator = Emulator.start(
                target,
                root.home().firmware(),
                memory == null ? OptionalInt.empty() : OptionalInt.of(memory),
                Optional.ofNullable(fault))) {
            root.console().out().println(emulator.port());
            root.console().out().flush();
            root.console()
                    .err()
                    .println("The emulated " + target.id() + " board is serving this port"
                            + (fault == null ? "" : ", and rounds wrongly on purpose") + ". Ctrl+C stops it.");
            int status = emulator.awaitEnd();
            // Ctrl+C and a plain kill reach the emulator too, and are no failure.
            if (!Set.of(0, 130, 143).contains(status)) {
                throw new BadInputException("the emulated board ended with status " + status);
            }
        }
    }
}
