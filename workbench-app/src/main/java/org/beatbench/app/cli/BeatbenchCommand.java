package org.beatbench.app.cli;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.beatbench.app.cli.detecting.DetectCommand;
import org.beatbench.app.cli.detecting.EvaluateCommand;
import org.beatbench.app.cli.detecting.PresetCommand;
import org.beatbench.app.cli.detecting.ResultsCommand;
import org.beatbench.app.cli.detecting.RhythmsCommand;
import org.beatbench.app.cli.detecting.ScoreCommand;
import org.beatbench.app.cli.detecting.SetCommand;
import org.beatbench.app.cli.device.BoardCommand;
import org.beatbench.app.cli.device.InboxCommand;
import org.beatbench.app.cli.device.LiveCommand;
import org.beatbench.app.cli.models.CardCommand;
import org.beatbench.app.cli.models.InferCommand;
import org.beatbench.app.cli.models.InputsCommand;
import org.beatbench.app.cli.models.ModelsCommand;
import org.beatbench.app.cli.models.TrainCommand;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.app.cli.options.StripOptions;
import org.beatbench.app.cli.output.Console;
import org.beatbench.app.cli.output.WatchedOutput;
import org.beatbench.app.cli.records.AnnotationsCommand;
import org.beatbench.app.cli.records.ConvertCommand;
import org.beatbench.app.cli.records.FetchCommand;
import org.beatbench.app.cli.records.InfoCommand;
import org.beatbench.app.cli.records.SampleCommand;
import org.beatbench.app.cli.records.SamplesCommand;
import org.beatbench.app.cli.review.ReportCommand;
import org.beatbench.app.cli.review.ReviewCommand;
import org.beatbench.app.cli.review.SummaryCommand;
import org.beatbench.app.session.plugins.Plugins;
import org.beatbench.app.shell.Desktop;
import org.beatbench.app.shell.Launch;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.FailureLog;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.files.UserFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The root of the command line, which by itself opens the window. */
@Command(
        name = "beatbench",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = BeatbenchCommand.Version.class,
        description =
                "A workbench for ECG records and tiny arrhythmia detectors. A research tool, not a medical device.")
public final class BeatbenchCommand extends Invocation implements Callable<Integer> {
    /** The commands by name, so that a run builds only the one it needs. Reflecting on all of them doubles start-up. */
    private static final Map<String, Class<?>> COMMANDS = new TreeMap<>(Map.ofEntries(
            Map.entry("info", InfoCommand.class),
            Map.entry("samples", SamplesCommand.class),
            Map.entry("annotations", AnnotationsCommand.class),
            Map.entry("detect", DetectCommand.class),
            Map.entry("evaluate", EvaluateCommand.class),
            Map.entry("models", ModelsCommand.class),
            Map.entry("rhythms", RhythmsCommand.class),
            Map.entry("summary", SummaryCommand.class),
            Map.entry("card", CardCommand.class),
            Map.entry("inputs", InputsCommand.class),
            Map.entry("set", SetCommand.class),
            Map.entry("compare", ResultsCommand.class),
            Map.entry("live", LiveCommand.class),
            Map.entry("inbox", InboxCommand.class),
            Map.entry("score", ScoreCommand.class),
            Map.entry("fetch", FetchCommand.class),
            Map.entry("convert", ConvertCommand.class),
            Map.entry("board", BoardCommand.class),
            Map.entry("infer", InferCommand.class),
            Map.entry("preset", PresetCommand.class),
            Map.entry("review", ReviewCommand.class),
            Map.entry("report", ReportCommand.class),
            Map.entry("sample", SampleCommand.class),
            Map.entry("train", TrainCommand.class)));

    private static final Set<String> DETECTING = Set.of("detect", "evaluate");

    @Parameters(paramLabel = "RECORDS", description = "Records or folders to open in the window.")
    private List<Path> records = List.of();

    @Option(
            names = "--study",
            paramLabel = "FILE",
            description = "The study that holds the reviews. Default: the last one used.")
    private @Nullable Path study;

    @Mixin
    private StripOptions strips = new StripOptions();

    private BeatbenchCommand(Console console, UserFolder home) {
        super(console, home);
    }

    /** Runs one command line and returns its exit status. */
    public static int run(InputStream in, OutputStream out, OutputStream err, UserFolder home, String... args) {
        FailureLog.writeTo(home.failures());
        WatchedOutput watched = new WatchedOutput(out);
        Console console = new Console(in, watched, err);
        BeatbenchCommand root = new BeatbenchCommand(console, home);
        boolean named = args.length > 0 && COMMANDS.containsKey(args[0]);
        if (!named && Arrays.stream(args).noneMatch(word -> word.startsWith("-"))) {
            return root.openWindow(args);
        }
        if (named && DETECTING.contains(args[0])) {
            // The other core is idle while the arguments are parsed.
            var unused = CompletableFuture.runAsync(root.plugins()::preload);
        }
        // No option takes a date or a database connection, and loading their converters would slow each start.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        CommandLine line = new CommandLine(root);
        COMMANDS.forEach((name, command) -> {
            if (!named || name.equals(args[0])) {
                line.addSubcommand(name, command);
            }
        });
        line.setOut(console.out())
                .setErr(console.err())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((wrong, given) -> wrongUsage(console, wrong, wrong.getCommandLine()))
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (failure instanceof SettingException) {
                        return wrongUsage(console, failure, command);
                    }
                    console.fail(failure);
                    return Console.FAILED;
                });
        try {
            int status = line.execute(args);
            boolean unwritten = console.out().checkError();
            watched.complaint().ifPresent(console::fail);
            return unwritten && status == Console.DONE ? Console.FAILED : status;
        } catch (OutOfMemoryError | LinkageError failure) {
            console.fail(failure);
            return Console.FAILED;
        }
    }

    /** Opens the window on these paths without the parser, which would add a tenth to the window's start-up. */
    private int openWindow(String... paths) {
        try {
            records = Arrays.stream(paths).map(Path::of).toList();
            return call();
        } catch (RuntimeException | OutOfMemoryError | LinkageError failure) {
            console().fail(failure);
            return Console.FAILED;
        }
    }

    private static int wrongUsage(Console console, Exception wrong, CommandLine command) {
        console.err().println("error: " + wrong.getMessage());
        console.err().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return Console.WRONG_USAGE;
    }

    @Override
    public Integer call() {
        records = records.stream().flatMap(path -> sets().expand(path).stream()).toList();
        Optional<String> missing = DisplayCheck.missing();
        if (missing.isPresent()) {
            // A mistyped command or record is the likelier mistake, so it is reported first.
            records.stream()
                    .filter(path ->
                            !Plugins.isModel(path) && !FileNames.endingOf(path).equals("log"))
                    .forEach(files()::expand);
            throw new BadInputException(
                    "the window cannot open: " + missing.get() + ".\nThese commands work without it: "
                            + String.join(", ", COMMANDS.keySet()) + ". See 'beatbench --help'.");
        }
        Desktop.run(new Launch(records, Optional.ofNullable(study), home(), strips.settings(), readAs()));
        return Console.DONE;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "Beatbench "
                        + Objects.toString(
                                BeatbenchCommand.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }
}
