package org.beatbench.app.cli.options;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.OptionalDouble;
import org.beatbench.app.cli.output.Console;
import org.beatbench.app.session.plugins.Plugins;
import org.beatbench.app.session.preferences.Preferences;
import org.beatbench.formats.opening.RecordFiles;
import org.beatbench.formats.record.ReadAs;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.files.UserFolder;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.ReadingNotes;
import org.beatbench.signal.study.Readers;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.beatbench.signal.study.store.Study;
import org.beatbench.signal.tuning.Presets;
import org.beatbench.signal.tuning.RecordSets;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** What every command gets from the root of the command line: its streams, the plugins and the user's files. */
public abstract class Invocation {
    @Option(
            names = "--rate",
            paramLabel = "HZ",
            scope = CommandLine.ScopeType.INHERIT,
            description = "The rate of a text file or an array that gives none. Any times in it are then ignored.")
    private @Nullable Double rateHz;

    @Option(
            names = "--unit",
            paramLabel = "UNIT",
            scope = CommandLine.ScopeType.INHERIT,
            description = "For a text file or an array that names none: V, mV or uV; s or ms for RR intervals.")
    private @Nullable String unit;

    @Option(
            names = "--separator",
            paramLabel = "NAME",
            scope = CommandLine.ScopeType.INHERIT,
            description = "For a text record that is guessed wrongly: tab, semicolon, bar, comma, space or none.")
    private String separator = "";

    @Option(
            names = "--first-line",
            paramLabel = "N",
            scope = CommandLine.ScopeType.INHERIT,
            description = "For a text record that is guessed wrongly: the number of its first line of data.")
    private String firstLine = "";

    private final Console console;
    private final Plugins plugins;
    private final UserFolder home;

    protected Invocation(Console console, UserFolder home) {
        this.home = home;
        this.console = console;
        plugins = new Plugins(home, console::warn);
    }

    public Console console() {
        return console;
    }

    /** Opens a record whose signal is to be analysed, and warns of all that is wrong with its files. */
    public EcgRecord openChecked(Path path) {
        EcgRecord record = files().open(path);
        ReadingNotes.checked(record).forEach(console()::warn);
        return record;
    }

    public RecordFiles files() {
        return plugins.files().with(readAs());
    }

    /** Returns what the options say about how to read tables. */
    public ReadAs readAs() {
        return ReadAs.typed(separator, firstLine, Objects.toString(rateHz, ""), Objects.toString(unit, ""));
    }

    public OptionalDouble rateHz() {
        return readAs().options().rateHz();
    }

    public UserFolder home() {
        return home;
    }

    public Outputs outputs() {
        return home.outputs(console::warn);
    }

    public RecordSets sets() {
        return new RecordSets(home.sets(), files());
    }

    public Presets presets() {
        return new Presets(home.presets());
    }

    /** The study that an option names, or else the one that the window used last. */
    public Path studyFile(@Nullable Path named) {
        return named != null
                ? named
                : Preferences.stored(home.settings(), Preferences.STUDY)
                        .map(Path::of)
                        .orElse(home.study());
    }

    /** Reads a study that must exist, so that a mistyped name is not taken for a study without decisions. */
    public StudyLog existingStudy(Path file) {
        if (!Files.exists(file)) {
            throw new BadInputException(file, "there is no such study");
        }
        return new Study(file).read();
    }

    /** Returns the reviewer that an option names, or else the window's reviewer, or else the login name. */
    public String reviewer(@Nullable String named) {
        return named != null && !named.isBlank()
                ? named.strip()
                : Preferences.stored(home.settings(), Preferences.REVIEWER)
                        .map(Readers::person)
                        .orElse(System.getProperty("user.name"));
    }

    public Plugins plugins() {
        return plugins;
    }

    /** Says on standard error how many conflicts between reviewers are open in a record, if any are. */
    public void warnOfConflicts(ReviewedRecord review) {
        review.conflictCaveat()
                .lines()
                .forEach(caveat -> console().warn(review.record().name() + ": " + caveat));
    }
}
