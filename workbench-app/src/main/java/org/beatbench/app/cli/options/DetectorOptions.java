package org.beatbench.app.cli.options;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.beatbench.app.session.plugins.Plugins;
import org.beatbench.formats.printed.LabResults;
import org.beatbench.formats.printed.Program;
import org.beatbench.formats.printed.ResultSettings;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatFinder;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.LabelSource;
import org.beatbench.signal.detect.Parameter;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.filter.noise.Noise;
import org.beatbench.signal.filter.noise.NoiseSource;
import org.beatbench.signal.filter.noise.RecordedNoise;
import org.beatbench.signal.filter.noise.SyntheticNoise;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.strips.DeviceCalls;
import org.beatbench.signal.strips.WholeStrip;
import org.beatbench.signal.strips.audit.StripAudit;
import org.beatbench.signal.tuning.Preset;
import org.beatbench.signal.tuning.Presets;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose and set up a detector. They override what a preset says. */
public final class DetectorOptions {
    private static final String THRESHOLD = "threshold";

    @Option(
            names = {"-d", "--detector"},
            paramLabel = "ID",
            description =
                    "qrs, pan-tompkins, one of those that 'models' lists, a model's file with its card, or a file or folder of printed results.")
    private @Nullable String detector;

    @Option(
            names = "--run",
            paramLabel = "COMMAND",
            description = "In the place of -d: run this program on each record's lead, and read what it prints.")
    private @Nullable String command;

    @Option(
            names = "--run-limit",
            paramLabel = "SECONDS",
            description = "The time that --run may take for one record. Default: 600.")
    private double limitSeconds = Program.USUAL_LIMIT_SECONDS;

    @Option(
            names = "--preset",
            paramLabel = "NAME",
            description = "Start from a saved preset, or from an exported .json file.")
    private @Nullable String preset;

    @Option(
            names = "--beats",
            paramLabel = "ANNOTATOR",
            description = "Classify the beats at this annotator's positions.")
    private @Nullable String beats;

    @Option(
            names = "--finder",
            paramLabel = "ID",
            description = "Classify the beats that qrs or pan-tompkins finds, or those of the reference.")
    private @Nullable String finder;

    @Option(
            names = "--lead",
            paramLabel = "N",
            description = "The lead's number, from 0. Default: MLII, else II, else the first usable ECG.")
    private @Nullable Integer lead;

    @Option(
            names = "--engine",
            paramLabel = "E",
            description = "The engine that runs the model: micro (the default), tflite or djl.")
    private @Nullable String engine;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "threshold=card, record or a number; or a parameter of the beat finder.")
    private Map<String, String> settings = Map.of();

    @Option(
            names = "--noise",
            paramLabel = "KIND",
            description = "Add white, baseline, muscle or motion noise, or that of a record such as nstdb/em.")
    private @Nullable String noise;

    @Option(
            names = "--snr",
            paramLabel = "DB",
            split = ",",
            description =
                    "The signal-to-noise ratio for --noise, in decibels. evaluate takes a mix in equal parts, such as clean,24,10,3.")
    private List<String> levels = List.of();

    @Option(names = "--noise-from", paramLabel = "SECONDS", description = "Take a noise record from this time on.")
    private double noiseFrom;

    @Mixin
    private ResultOptions results = new ResultOptions();

    /** Whether any of these options was given. */
    public boolean isGiven() {
        return Stream.of(detector, command, preset, beats, finder, lead, engine, noise)
                        .anyMatch(Objects::nonNull)
                || !settings.isEmpty()
                || !levels.isEmpty();
    }

    /** As {@link #choose}, but the first classifier stands in where no detector is named. */
    public Chosen chooseOrDefault(Invocation root, Batch batch, StripOptions strips) {
        if (isUnnamed() && strips.settings().isEmpty()) {
            detector = firstOf(root, BeatClassifier.class::isInstance);
        }
        return choose(root, true, batch, strips, true);
    }

    private boolean isUnnamed() {
        return detector == null && preset == null && command == null;
    }

    private static String firstOf(Invocation root, Predicate<Detector> wanted) {
        return root.plugins().detectors().stream()
                .filter(BeatClassifier.class::isInstance)
                .filter(wanted)
                .findFirst()
                .orElseGet(root.plugins()::defaultFinder)
                .id();
    }

    /**
     * Resolves the options for a batch. Strips get a finder's beats, and a table that -d names holds a device's calls.
     */
    public Chosen choose(Invocation root, boolean findBeats, Batch batch, StripOptions strips) {
        return choose(root, findBeats, batch, strips, false);
    }

    private Chosen choose(Invocation root, boolean findBeats, Batch batch, StripOptions strips, boolean orDefault) {
        StripAudit.Settings given = strips.settings().orElse(null);
        if (given == null) {
            return choose(root, findBeats, batch::ahead);
        }
        Optional<Path> table = Optional.ofNullable(detector)
                .filter(root.plugins()::namesResults)
                .map(Path::of)
                .filter(file -> !Files.isDirectory(file));
        batch.without(Stream.concat(strips.files().stream(), table.stream()).toList());
        if (batch.paths().isEmpty()) {
            throw new BadInputException("there are no strips to judge");
        }
        StripAudit audit = given.read(batch.paths());
        root.console().err().println(audit.sentence());
        if (orDefault && isUnnamed()) {
            detector = firstOf(root, audit::prefers);
        }
        Optional<DeviceCalls> calls = table.map(file -> given.calls(file, batch.paths()));
        calls.ifPresent(read -> root.console().err().println(read.sentence()));
        Chosen chosen = calls.map(read -> new Chosen(
                        List.of(root.plugins().defaultSetup().with(read)),
                        Threshold.parse(settings.getOrDefault(THRESHOLD, Threshold.CARD.text()))))
                .orElseGet(() -> choose(root, true, batch::ahead));
        audit.requireSuited(chosen.setup().detector());
        if (chosen.threshold() instanceof Threshold.Fixed && !WholeStrip.isTunable(chosen.setup(), audit.question())) {
            throw new SettingException(
                    "no threshold of " + chosen.setup().detector().id() + " decides "
                            + audit.question().title());
        }
        return new Chosen(chosen.mix(), chosen.threshold(), Optional.of(audit));
    }

    /** As the other, for a command that runs no program. */
    public Chosen choose(Invocation root, boolean findBeats) {
        return choose(root, findBeats, work -> {
            throw new SettingException("this command takes no --run");
        });
    }

    /**
     * Resolves the options. If none names a source of beats, {@code findBeats} says whether a classifier gets the
     * default finder's beats or the reference's. A program is run at once on the records that {@code each} gives, since
     * only its output tells what it detects.
     */
    public Chosen choose(Invocation root, boolean findBeats, Consumer<Consumer<EcgRecord>> each) {
        Plugins plugins = root.plugins();
        Engine used = engine == null ? plugins.defaultEngine() : plugins.engine(engine);
        if (command != null) {
            return running(command, plugins, findBeats, each);
        }
        Optional<Detector> given = Optional.ofNullable(detector).map(name -> named(plugins, name));
        // The model that -d names takes the place of the preset's.
        Function<String, Detector> byId =
                id -> given.filter(known -> known.id().equals(id) || id.endsWith(known.id() + ".tflite"))
                        .orElseGet(() -> plugins.detector(id));
        Optional<Presets.Loaded> saved =
                Optional.ofNullable(preset).map(name -> root.presets().load(name, byId, used));
        Detector chosen = given.or(() -> saved.map(loaded -> loaded.setup().detector()))
                .orElseThrow(() -> new SettingException(
                        "name a detector with -d, a preset with --preset, or a program with --run"));
        if (saved.isPresent() && !saved.get().preset().detector().equals(chosen.id())) {
            throw new SettingException(
                    "the preset " + preset + " is for " + saved.get().preset().detector() + ", not " + chosen.id());
        }
        saved.flatMap(loaded -> loaded.preset().warningFor(chosen)).ifPresent(root.console()::warn);
        if (engine != null && chosen instanceof BeatClassifier classifier) {
            classifier.engineNotice(used).ifPresent(root.console()::warn);
        }
        Map<String, String> rest = new LinkedHashMap<>(settings);
        String threshold = chosen instanceof BeatClassifier ? rest.remove(THRESHOLD) : null;
        if (chosen instanceof BeatFinder && (beats != null || finder != null)) {
            throw new SettingException(chosen.id() + " finds beats itself; --beats and --finder are for classifiers");
        }
        BeatSource settled = with(
                source(
                        plugins,
                        saved.map(loaded -> loaded.setup().beats())
                                .or(() -> Optional.of(chosen)
                                        .filter(BeatFinder.class::isInstance)
                                        .map(BeatSource.Found::by)),
                        findBeats || chosen instanceof LabelSource),
                rest);
        OptionalInt index = lead != null
                ? OptionalInt.of(lead)
                : saved.map(loaded -> loaded.setup().lead()).orElse(OptionalInt.empty());
        return new Chosen(
                noises(plugins).stream()
                        .map(added -> new Setup(
                                chosen, settled, index, used, added, root.home().cache()))
                        .toList(),
                Optional.ofNullable(threshold)
                        .or(() -> saved.map(loaded -> loaded.preset().threshold()))
                        .map(Threshold::parse)
                        .orElse(Threshold.CARD));
    }

    private Chosen running(String typed, Plugins plugins, boolean findBeats, Consumer<Consumer<EcgRecord>> each) {
        List<Optional<Noise>> mix = noises(plugins);
        if (detector != null || preset != null || engine != null || mix.size() > 1) {
            throw new SettingException(
                    "--run takes the place of -d, and goes with no --preset, --engine or mix of --snr");
        }
        Map<String, String> rest = new LinkedHashMap<>(settings);
        Optional<Threshold> threshold =
                Optional.ofNullable(rest.remove(THRESHOLD)).map(Threshold::parse);
        Setup feeding = new Setup(
                plugins.defaultFinder(),
                with(source(plugins, Optional.empty(), findBeats), rest),
                lead == null ? OptionalInt.empty() : OptionalInt.of(lead),
                plugins.defaultEngine(),
                mix.get(0));
        Program program = new Program(typed, Duration.ofMillis((long) (1000 * Math.min(limitSeconds, 1e8))), feeding);
        each.accept(record -> program.of(record, Progress.NONE));
        LabResults printed = LabResults.printedBy(program, reading());
        if (threshold.isPresent() && !printed.hasScores()) {
            throw new SettingException("the program prints no scores, so it takes no threshold");
        }
        return new Chosen(List.of(feeding.with(printed)), threshold.orElse(Threshold.CARD));
    }

    private static BeatSource with(BeatSource source, Map<String, String> parameters) {
        if (source instanceof BeatSource.Found found) {
            return found.with(parameters);
        }
        if (!parameters.isEmpty()) {
            throw new SettingException("on annotated beats, the only setting is " + THRESHOLD);
        }
        return source;
    }

    private Detector named(Plugins plugins, String name) {
        if (plugins.namesResults(name)) {
            LabResults printed = LabResults.of(Path.of(name), reading());
            if (noise != null
                    || engine != null
                    || beats != null
                    || (settings.containsKey(THRESHOLD) && !printed.hasScores())) {
                throw new SettingException(
                        "printed results take no --noise, --engine or --beats, and a threshold only if they have scores");
            }
            return printed;
        }
        return plugins.detector(name);
    }

    public ResultSettings reading() {
        return results.reading();
    }

    private BeatSource source(Plugins plugins, Optional<BeatSource> saved, boolean findBeats) {
        if (beats != null && finder != null) {
            throw new SettingException("give --beats or --finder, not both");
        }
        if (beats != null) {
            return new BeatSource.Annotated(beats, Optional.empty());
        }
        if (finder != null) {
            return finder.equals(Preset.REFERENCE)
                    ? BeatSource.REFERENCE
                    : saved.filter(old -> old instanceof BeatSource.Found found
                                    && found.finder().id().equals(finder))
                            .orElseGet(() -> BeatSource.Found.by(plugins.detector(requireNonNull(finder))));
        }
        return saved.orElseGet(() -> findBeats ? BeatSource.Found.by(plugins.defaultFinder()) : BeatSource.REFERENCE);
    }

    private List<Optional<Noise>> noises(Plugins plugins) {
        String kind = noise;
        if (kind == null && levels.isEmpty()) {
            return List.of(Optional.empty());
        }
        if (kind == null || levels.isEmpty()) {
            throw new SettingException("--noise and --snr go together");
        }
        NoiseSource source = Arrays.<NoiseSource>stream(SyntheticNoise.values())
                .filter(known -> known.toString().equalsIgnoreCase(kind))
                .findFirst()
                .orElseGet(() ->
                        new RecordedNoise(plugins.files().open(Path.of(kind)), noiseFrom, Double.POSITIVE_INFINITY));
        Parameter ratio = new Parameter("--snr", "", Noise.LOWEST_DB, Noise.HIGHEST_DB, 1, 0);
        return levels.stream()
                .map(level -> level.equals("clean")
                        ? Optional.<Noise>empty()
                        : Optional.of(new Noise(source, ratio.parse(level))))
                .toList();
    }
}
