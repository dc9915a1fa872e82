package org.beatbench.app.cli.models;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.app.cli.options.Invocation;
import org.beatbench.app.cli.output.Console;
import org.beatbench.app.cli.output.TextTable;
import org.beatbench.app.session.plugins.Plugins;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.making.ModelImporter;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.files.model.ModelBytes;
import org.beatbench.signal.tuning.models.CardTrial;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        description =
                "Tries a model of your own, and writes the card beside it that lets -d take it. Without --set, --fit or --from, lists the settings.")
public final class CardCommand implements Runnable {
    @ParentCommand
    private Invocation root;

    @Parameters(paramLabel = "MODEL", description = "A .tflite file, or a C array in a .h or .cc file.")
    private Path file;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "How to feed the model, such as pipeline=kaggle-187 or rate=360; see docs/own-models.md.")
    private Map<String, String> settings = Map.of();

    @Option(
            names = "--try",
            paramLabel = "RECORD",
            description = "Print the share of clipped inputs and the figures on this record, and write nothing.")
    private @Nullable Path tried;

    @Option(
            names = "--fit",
            paramLabel = "RECORD",
            description = "Search the likely settings for the best fit to this record's labels, and write that card.")
    private @Nullable Path fitted;

    @Option(
            names = "--from",
            paramLabel = "OLD",
            description = "Take the card of this model, or this card, for new weights of the same shape.")
    private @Nullable Path from;

    @Option(names = "--edit", description = "Change the card that is there, keeping the settings that are not named.")
    private boolean edit;

    @Option(names = "--force", description = "Replace a card that is there.")
    private boolean force;

    @Override
    public void run() {
        boolean writes = tried == null && (fitted != null || from != null || !settings.isEmpty());
        Path card = Plugins.cardOf(file);
        if (from != null && edit) {
            throw new SettingException("give --from or --edit, not both");
        }
        if (force && !writes && tried == null && Files.exists(card)) {
            throw new SettingException(
                    "--force alone would write nothing; give settings with --set, or keep the card's for new weights with --from "
                            + card);
        }
        Optional<ModelImporter.Heir> heir = Optional.ofNullable(from)
                .map(old -> root.plugins().importer().inherit(file, old, root.console()::warn));
        if (heir.isPresent() && tried == null && fitted == null && settings.isEmpty()) {
            passOn(heir.get().card().getBytes(StandardCharsets.UTF_8), card);
            return;
        }
        ModelImporter.Candidate candidate = heir.map(known -> known.candidate()
                        .orElseThrow(() ->
                                new SettingException("the card of a shipped design takes no --set, --try or --fit")))
                .orElseGet(() -> candidate(edit || (!writes && !force)));
        if (edit && !Files.exists(card)) {
            throw new BadInputException(card, "there is no card to edit; leave out --edit to write one");
        }
        if (writes && !edit) {
            requireReplaceable(card);
        }
        if (root.rateHz().isPresent() && !settings.containsKey("rate")) {
            root.console()
                    .warn("--rate is the rate of a record that gives none; the model's is set with --set rate=HZ");
        }
        if (!writes && tried == null) {
            list(candidate);
            return;
        }
        Map<String, String> answers = fitted == null ? candidate.completed(settings) : fit(candidate, fitted);
        if (tried == null) {
            write(candidate, answers, card);
        } else {
            report(
                    candidate,
                    answers,
                    beats(tried, candidate.detector(answers)),
                    root.console().out());
        }
    }

    private Map<String, String> fit(ModelImporter.Candidate candidate, Path record) {
        Console console = root.console();
        Map<String, String> start = candidate.completed(settings);
        Detection beats = beats(record, candidate.detector(start));
        Map<String, String> best =
                candidate.search(start, beats, root.plugins().defaultEngine(), console.progress("Searching"));
        console.err().println(CardTrial.searched(beats.record(), start, best));
        if (!report(candidate, best, beats, console.err()).beatsTheTrivial() && tried == null) {
            throw new BadInputException(
                    file,
                    "no setting makes it clearly better than always answering N, so no card is written. Give what you know of its input with --set; if it takes features of its own, use --run");
        }
        return best;
    }

    /** Writes an older model's card as it is. Doing so twice is no fault. */
    private void passOn(byte[] text, Path card) {
        if (!Outputs.holds(card, text)) {
            requireReplaceable(card);
        }
        writeModel();
        root.outputs().claim(any -> true, card).write(text);
        root.console().out().println(card);
    }

    private void write(ModelImporter.Candidate candidate, Map<String, String> answers, Path card) {
        Console console = root.console();
        candidate.detector(answers);
        if (fitted == null
                && !edit
                && from == null
                && Stream.of(ModelImporter.Candidate.PIPELINE, "cut", "before").noneMatch(settings::containsKey)) {
            candidate
                    .suggestions()
                    .keySet()
                    .forEach(name -> console.warn(file + ": its input looks like that of --set pipeline=" + name
                            + ", which this card does not use"));
        }
        writeModel();
        if (!edit && from == null && Files.exists(card)) {
            warnOfResets(card, answers);
        }

        if (edit) {
            candidate.writeCard(answers, card);
        } else {
            root.outputs().claim(any -> true, card).write(() -> candidate.writeCard(answers, card));
        }
        console.out().println(card);
    }

    /** A card may be replaced with --force. One of earlier weights needs only --from. */
    private void requireReplaceable(Path card) {
        if (Files.exists(card)
                && !force
                && (from == null || !root.plugins().importer().hasStaleCard(file))) {
            throw new BadInputException(
                    card,
                    from != null
                            ? "is there already, and belongs to these weights; add --force to replace it"
                            : "is there already; pass --edit to change it, --from to keep its settings for new weights, or --force to replace it");
        }
    }

    /** Names the old card's settings that the new one drops without having been told to. */
    private void warnOfResets(Path card, Map<String, String> answers) {
        Map<String, String> lost = new LinkedHashMap<>();
        try {
            root.plugins()
                    .importer()
                    .inherit(file, card, unsure -> {})
                    .candidate()
                    .ifPresent(old -> lost.putAll(old.completed(Map.of())));
        } catch (BadInputException unusable) {
            return;
        }
        lost.entrySet()
                .removeIf(old -> settings.containsKey(old.getKey())
                        || old.getKey().equals(ModelImporter.Candidate.PIPELINE)
                        || old.getValue().equals(answers.get(old.getKey())));
        if (!lost.isEmpty()) {
            root.console()
                    .warn(card + ": the card that is replaced had "
                            + lost.entrySet().stream()
                                    .map(old -> old.getKey() + "=" + old.getValue())
                                    .collect(Collectors.joining(" "))
                            + "; --from keeps such settings, and --force does not");
        }
    }

    /**
     * Opens the model. With {@code reopening}, a card beside it gives the default answers. An unusable card is an error
     * with --edit, and otherwise only a warning.
     */
    private ModelImporter.Candidate candidate(boolean reopening) {
        ModelImporter importer = root.plugins().importer();
        ModelImporter.Candidate fresh = importer.open(file);
        try {
            return reopening && Plugins.hasCard(file)
                    ? importer.load(file)
                            .flatMap(importer::reopen)
                            .orElseThrow(() -> new BadInputException(
                                    Plugins.cardOf(file),
                                    "is the card of a shipped design, which only training writes"))
                    : fresh;
        } catch (BadInputException unusable) {
            if (edit) {
                throw unusable;
            }
            root.console().warn(BadInputException.messageOf(unusable));
            return fresh;
        }
    }

    private void list(ModelImporter.Candidate candidate) {
        PrintWriter out = root.console().out();
        out.println(candidate.inWords());
        candidate
                .questions()
                .forEach(question ->
                        out.println("  --set " + question.name() + "=" + question.standard() + "    " + question.title()
                                + (question.choices().isEmpty() ? "" : ": " + String.join(", ", question.choices()))));
        candidate.card().ifPresent(card -> out.println("These are the settings of " + card + "; --edit changes them."));
        candidate
                .suggestions()
                .forEach((name, title) -> out.println("Its input fits --set pipeline=" + name + ". " + title + "."));
    }

    private Detection beats(Path record, BeatClassifier classifier) {
        return CardTrial.beats(
                root.openChecked(record), root.plugins().defaultSetup().with(classifier), Progress.NONE);
    }

    private CardTrial report(
            ModelImporter.Candidate candidate, Map<String, String> answers, Detection beats, PrintWriter out) {
        CardTrial trial = CardTrial.of(
                candidate,
                answers,
                beats,
                root.plugins().defaultEngine(),
                root.console().progress("Trying the card"));
        out.println(trial.inWords());
        TextTable.of(trial.matrix()).print(out);
        trial.doubts().forEach(root.console()::warn);
        return trial;
    }

    /** Writes a model that was given as a C array to a .tflite file beside it. */
    private void writeModel() {
        if (!FileNames.endingOf(file).equals("tflite")) {
            Path plain = file.resolveSibling(FileNames.nameOf(file) + ".tflite");
            byte[] bytes = ModelBytes.read(file);
            if (Files.exists(plain) && !Outputs.holds(plain, bytes)) {
                throw new BadInputException(
                        plain,
                        "holds another model than " + file.getFileName() + ", and is left as it is; move it away");
            }
            WholeFile.replace(plain, bytes);
            root.console().err().println("The model is also in " + plain + ".");
        }
    }
}
