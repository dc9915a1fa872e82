package org.beatbench.app.cli.device;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.app.cli.output.JsonObject;
import org.beatbench.board.emulate.EmulatedChip;
import org.beatbench.board.emulate.Emulator;
import org.beatbench.board.link.Port;
import org.beatbench.signal.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        description = "Finds, emulates and checks a board.",
        subcommands = {CheckCommand.class, CompareCommand.class, DriveCommand.class})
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
                    Integer memory) {
        try (Emulator emulator = Emulator.start(
                target, root.home().firmware(), memory == null ? OptionalInt.empty() : OptionalInt.of(memory))) {
            root.console().out().println(emulator.port());
            root.console().out().flush();
            root.console()
                    .err()
                    .println("The emulated " + target.id() + " board is serving this port. Ctrl+C stops it.");
            int status = emulator.awaitEnd();
            // Ctrl+C and a plain kill reach the emulator too, and are no failure.
            if (!Set.of(0, 130, 143).contains(status)) {
                throw new BadInputException("the emulated board ended with status " + status);
            }
        }
    }
}
