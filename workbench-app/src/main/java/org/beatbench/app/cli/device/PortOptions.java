package org.beatbench.app.cli.device;

import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalDouble;
import org.beatbench.app.cli.output.Console;
import org.beatbench.board.link.Board;
import org.beatbench.board.link.BoardFailure;
import org.beatbench.board.live.Recorder;
import org.beatbench.board.live.TextDrive;
import org.beatbench.signal.SettingException;
import picocli.CommandLine.Option;

/** The options that name a serial device. */
final class PortOptions {
    @Option(
            names = "--port",
            required = true,
            paramLabel = "PORT",
            description = "A path such as /dev/ttyACM0, or a name such as COM5.")
    private String port;

    @Option(names = "--baud", paramLabel = "N", description = "Default: 115200.")
    private int baud = Board.USUAL_BAUD;

    @Option(
            names = "--wait",
            paramLabel = "SECONDS",
            description = "How long to wait for a device that is unplugged. Default: 10.")
    private int waitSeconds = 10;

    void check() {
        if (baud < 300 || waitSeconds < 0) {
            throw new SettingException("--baud must be at least 300, and --wait at least 0");
        }
    }

    Board connect(Console console) {
        try {
            return new Board(
                    port,
                    new Board.Options(
                            baud,
                            Duration.ofSeconds(waitSeconds),
                            line -> console.err().println("board: " + line),
                            console::warn));
        } catch (BoardFailure failure) {
            if (failure.suggestsOtherFirmware()) {
                console.err()
                        .println(
                                "To keep firmware of your own, 'beatbench board drive' plays a record into it as text, and 'beatbench live --record' records the samples that it prints.");
            }
            throw failure;
        }
    }

    Recorder.Settings recording(double rateHz, OptionalDouble gain, Path header, double seconds, String field) {
        return new Recorder.Settings(port, baud, rateHz, gain, header, seconds, Duration.ofSeconds(waitSeconds), field);
    }

    TextDrive.Settings driving(
            OptionalDouble rateHz, OptionalDouble gain, double offset, double speed, double seconds) {
        return new TextDrive.Settings(port, baud, rateHz, gain, offset, speed, seconds);
    }
}
