package org.beatbench.app.cli.device;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.beatbench.alerts.AlertDesk;
import org.beatbench.alerts.Broker;
import org.beatbench.alerts.af.AfAlerts;
import org.beatbench.alerts.af.Alert;
import org.beatbench.app.cli.options.Chosen;
import org.beatbench.app.cli.options.DetectorOptions;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.app.cli.output.Console;
import org.beatbench.board.link.Board;
import org.beatbench.board.live.LiveComparison;
import org.beatbench.board.live.Playback;
import org.beatbench.board.live.Recorder;
import org.beatbench.board.live.Recording;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Parameter;
import org.beatbench.signal.detect.analysis.DetectionFiles;
import org.beatbench.signal.detect.live.LiveListener;
import org.beatbench.signal.detect.live.LiveTail;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.files.csv.CsvText;
import org.beatbench.signal.files.csv.ResultTable;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.study.store.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        description = {
            "Streams a record's raw samples into a board, writes the board's own findings as NAME.det, and compares them with the desktop's and the reference.",
            "With --record, instead saves and analyses what a serial device prints, one sample a line at --rate."
        })
public final class LiveCommand implements Callable<Integer> {
    @ParentCommand
    private Invocation root;

    @Mixin
    private DetectorOptions options;

    @Mixin
    private BrokerOptions broker;

    @Parameters(paramLabel = "RECORD", arity = "0..1")
    private @Nullable Path path;

    @Mixin
    private PortOptions port;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder to write into.")
    private Path out;

    @Option(names = "--speed", paramLabel = "N|max", description = "Times real time. Default: 1.")
    private String speed = "1";

    @Option(names = "--seconds", paramLabel = "N", description = "Stop after this much signal.")
    private double seconds = Double.POSITIVE_INFINITY;

    @Option(
            names = "--record",
            paramLabel = "NAME",
            description = "Record from the port into DIR/NAME.hea, until Ctrl+C.")
    private @Nullable String name;

    @Option(names = "--gain", paramLabel = "N", description = "For --record: the device's units in a millivolt.")
    private @Nullable Double gain;

    @Option(
            names = "--field",
            paramLabel = "LABEL|N",
            description =
                    "For --record: the label of the ECG in a line, or its place from 1. Default: one named like an ECG, else the first that goes up and down.")
    private String field = "";

    @Option(
            names = "--study",
            paramLabel = "FILE",
            description = "Also receive the AF alerts into this study; without --broker, through the embedded one.")
    private @Nullable Path study;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    private long alerts;

    @Override
    public Integer call() {
        port.check();
        if ((path == null) == (name == null) || !(seconds > 0)) {
            throw new SettingException("give either a RECORD to play or --record NAME; --seconds must be above 0");
        }
        Chosen chosen = options.choose(root, true);
        Optional<Broker> named = broker.named();
        if (named.isEmpty() && study == null) {
            return run(chosen, alert -> alerts++);
        }
        try (AlertDesk desk = new AlertDesk(named, broker.topic(), 0, root.console()::warn)) {
            if (study != null) {
                desk.listen(new Study(study), root.home(), alert -> {});
            }
            int status = run(chosen, desk.publisher().andThen(alert -> {
                alerts++;
                root.console().err().println("alert: " + alert.summary());
            }));
            int lost = desk.flush();
            if (lost > 0) {
                throw new BadInputException(
                        desk.broker().url() + ": " + lost + " of " + alerts + " alerts did not get through");
            }
            return status;
        }
    }

    private int run(Chosen chosen, Consumer<Alert> sink) {
        return path != null ? play(chosen, path, sink) : record(chosen, Objects.requireNonNull(name), sink);
    }

    private int play(Chosen chosen, Path file, Consumer<Alert> sink) {
        double pace = speed.equalsIgnoreCase("max")
                ? Playback.FASTEST
                : new Parameter("--speed, unless max,", "", 0.1, 100_000, 0, 1).parse(speed);
        Playback.chainOf(chosen.setup().detector());
        Console console = root.console();
        EcgRecord record = root.openChecked(file);
        Detection desktop = chosen.setup().run(record, Progress.NONE);
        chosen.warnings(desktop).forEach(console::warn);
        Playback playback = new Playback(desktop.against(Reference.NONE, chosen.threshold()));
        Outputs outputs = root.outputs().reading(chosen.setup().inputs(record));
        Path marks = DetectionFiles.annotationsOf(record, out);
        Outputs.Claim beats = outputs.claim(old -> DetectionFiles.isOurs(old, record, outputs), marks);
        Outputs.Claim differences =
                outputs.claim(ResultTable.DIFFERENCES::isIn, out.resolve(record.name() + "-differences.csv"));
        WholeFile.createFolderOf(marks);
        try (Board board = port.connect(console);
                Interruption interruption = new Interruption(playback::stop)) {
            LiveTail tail = new LiveTail(record.rateHz());
            LiveListener listener = LiveListener.all(List.of(
                    tail,
                    AfAlerts.of(
                            tail,
                            record.title(),
                            board.device().title(),
                            record.synthetic(),
                            desktop.detector(),
                            sink)));
            LiveComparison comparison;
            try {
                comparison =
                        playback.play(board, pace, seconds, listener, console.progress("Playing " + record.name()));
            } finally {
                Detection found = playback.found(board.device());
                if (tail.count() > 0) {
                    beats.write(DetectionFiles.annotations(found, 0, marks));
                }
            }
            LiveReport report = new LiveReport(comparison, alerts);
            differences.write(CsvText.bytes(report.differences()));
            report.print(console.out(), json);
            interruption.finished();
            return comparison.count(LiveComparison.Origin.MODEL) > 0 ? Console.MISMATCH : Console.DONE;
        }
    }

    private int record(Chosen chosen, String recordName, Consumer<Alert> sink) {
        double rateHz = root.rateHz().orElseThrow(() -> new SettingException("--record needs the device's --rate"));
        Recorder.Settings settings = port.recording(
                rateHz,
                gain == null ? OptionalDouble.empty() : OptionalDouble.of(gain),
                out.resolve(recordName + ".hea"),
                seconds,
                field);
        LiveTail tail = new LiveTail(rateHz);
        Recording recording = new Recording(
                settings,
                chosen.setup(),
                chosen.threshold(),
                tail,
                AfAlerts.of(
                        tail, recordName, "the desktop", false, chosen.setup().detector(), sink),
                root.console()::warn);
        try (Interruption interruption = new Interruption(recording::stop)) {
            try {
                recording.run(root.files(), Progress.NONE);
            } finally {
                if (recording.hasSamples()) {
                    root.console().err().println("Saved " + ClockTime.length(tail.count() / rateHz) + " of signal.");
                    root.console().out().println(settings.header());
                    root.console().out().flush();
                }
            }
            interruption.finished();
        }
        return Console.DONE;
    }
}
