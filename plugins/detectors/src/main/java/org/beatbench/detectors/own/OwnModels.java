package org.beatbench.detectors.own;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.inference.CardedModel;
import org.beatbench.inference.ModelCard;
import org.beatbench.inference.Quarantine;
import org.beatbench.inference.TfliteModel;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.ModelImporter;
import org.beatbench.signal.detect.Parameter;
import org.beatbench.signal.detect.SettingException;
import org.beatbench.signal.json.JsonFile;
import org.beatbench.signal.record.ContentKey;
import org.beatbench.signal.record.RecordFiles;

/** Reads a user's .tflite file, asks for what it does not say, and makes a card of the answers. */
public final class OwnModels implements ModelImporter {
    /** Keeps a user's model from ever taking a shipped detector's id. */
    private static final String PREFIX = "own-";

    private static final String AUTOENCODER = "autoencoder";
    private static final int FEWEST_SAMPLES = 8;
    private static final int MOST_SAMPLES = 100_000;
    private static final List<String> OUTPUTS = List.of("probabilities", "logits");
    private static final List<String> CUTS = List.of("window", "r-to-r");
    private static final List<String> SCALES = List.of("mV", "z-score", "0..1", "-1..1");

    @Override
    public void check(Path file) {
        TfliteModel.read(file);
        Quarantine.check(file);
    }

    @Override
    public Candidate open(Path file) {
        TfliteModel model = TfliteModel.read(file);
        requireShape(file, model);
        Quarantine.check(file);
        return new Tried(file, model);
    }

    @Override
    public Optional<BeatClassifier> load(Path file) {
        return Optional.of(CardedModel.read(file))
                .filter(carded -> carded.card().detector().startsWith(PREFIX))
                .map(carded -> {
                    try {
                        requireShape(file, carded.model());
                        return detector(carded);
                    } catch (SettingException e) {
                        throw new BadInputException(carded.cardFile(), String.valueOf(e.getMessage()), e);
                    }
                });
    }

    private static void requireShape(Path file, TfliteModel model) {
        List<TfliteModel.Port> inputs = model.inputs();
        TfliteModel.Port first = inputs.get(0);
        if (first.size() < FEWEST_SAMPLES
                || first.size() > MOST_SAMPLES
                || inputs.size() > 2
                || (inputs.size() == 2 && inputs.get(1).size() != 2)) {
            throw new BadInputException(
                    file,
                    "it takes " + words(inputs) + ", but a model needs one input of " + FEWEST_SAMPLES + " to "
                            + Decimal.grouped(MOST_SAMPLES) + " samples, and may have a second for two RR intervals");
        }
    }

    private static String words(List<TfliteModel.Port> ports) {
        return ports.stream().map(TfliteModel.Port::inWords).collect(Collectors.joining(" and "));
    }

    private static BeatClassifier detector(CardedModel carded) {
        OwnSteps steps = carded.preprocessing(OwnSteps.class);
        int takes = carded.model().inputs().get(0).size();
        int gives = carded.model().outputs().get(0).size();
        if (steps.samplesBefore() >= takes) {
            throw new SettingException("R must lie inside the window of " + takes + " samples");
        }
        if (steps.outputs().isEmpty()
                ? gives != takes
                : gives != steps.outputs().size()) {
            throw new SettingException(
                    steps.outputs().isEmpty()
                            ? "an autoencoder gives as many values as it takes, but this model takes " + takes
                                    + " and gives " + gives
                            : "the model gives " + gives + " values, but "
                                    + steps.outputs().size() + " classes are named");
        }
        if (!carded.card().classes().equals(classes(steps.outputs()))) {
            throw new SettingException("'classes' must be those of 'outputs', in the order N, S, V, F, Q");
        }
        return steps.outputs().isEmpty() ? new OwnAutoencoder(carded) : new OwnClassifier(carded);
    }

    private static List<BeatClass> classes(List<BeatClass> outputs) {
        return outputs.isEmpty()
                ? List.of(BeatClass.N, BeatClass.Q)
                : Stream.concat(Stream.of(BeatClass.N), outputs.stream())
                        .distinct()
                        .sorted()
                        .toList();
    }

    private record Tried(Path file, TfliteModel model) implements Candidate {
        @Override
        public String inWords() {
            return "Takes " + words(model.inputs()) + ", gives " + words(model.outputs()) + ". "
                    + new MicroEngine()
                            .objection(model.bytes())
                            .map(why -> "Runs on the djl engine only, and on no board: " + why + ".")
                            .orElse("Runs on every system, and on a board.");
        }

        @Override
        public List<Question> questions() {
            int takes = model.inputs().get(0).size();
            int gives = model.outputs().get(0).size();
            boolean mirrors = takes == gives;
            String classes = gives == 1
                    ? "Q"
                    : gives == 2
                            ? "N,Q"
                            : String.join(
                                    ",",
                                    "NSVFQ".substring(0, Math.min(5, gives)).split(""));
            return List.of(
                    new Question(
                            "name",
                            "Name",
                            List.of(),
                            RecordFiles.nameOf(file)
                                    .replaceAll("[^A-Za-z0-9_.-]+", "-")
                                    .replaceAll("^(.{40}).+", "$1")),
                    new Question(
                            "classes",
                            "Class of each output, or “autoencoder”",
                            List.of(),
                            mirrors ? AUTOENCODER : classes),
                    new Question(
                            "outputs",
                            "A classifier's outputs are",
                            OUTPUTS,
                            OUTPUTS.get(model.endsSquashed() ? 0 : 1)),
                    new Question("rate", "Rate (Hz)", List.of(), "360"),
                    new Question("cut", "Cut", CUTS, CUTS.get(0)),
                    new Question("before", "Samples before R, of " + takes, List.of(), Integer.toString(takes / 2)),
                    new Question("high-pass", "High-pass (Hz), 0 for none", List.of(), "0"),
                    new Question("low-pass", "Low-pass (Hz), 0 for none", List.of(), "0"),
                    new Question("scale", "Normalisation", SCALES, SCALES.get(mirrors ? 2 : 1)),
                    new Question("threshold", "Threshold, 0 to 1", List.of(), mirrors ? "0.05" : "0.5"));
        }

        @Override
        public BeatClassifier detector(Map<String, String> answers) {
            return OwnModels.detector(carded(answers));
        }

        @Override
        public void writeCard(Map<String, String> answers, Path cardFile) {
            detector(answers);
            WholeFile.replace(cardFile, JsonFile.text(carded(answers).card()));
        }

        @Override
        public Path copyInto(Map<String, String> answers, Path folder) {
            String id = detector(answers).id();
            carded(answers).write(folder);
            return folder.resolve(id + ".tflite");
        }

        private CardedModel carded(Map<String, String> given) {
            Map<String, String> answers = new LinkedHashMap<>();
            questions()
                    .forEach(question -> answers.put(
                            question.name(),
                            given.getOrDefault(question.name(), question.standard())
                                    .strip()));
            given.keySet().stream()
                    .filter(name -> !answers.containsKey(name))
                    .findFirst()
                    .ifPresent(name -> {
                        throw new SettingException("unknown setting '" + name + "'; the settings are "
                                + String.join(", ", answers.keySet()));
                    });
            String name = answers.getOrDefault("name", "").replaceFirst("^" + PREFIX, "");
            if (!name.matches("[A-Za-z0-9_.-]{1,40}")) {
                throw new SettingException("name must be 1 to 40 letters, digits, dots, dashes or underscores");
            }
            OwnSteps steps = new OwnSteps(
                    number(answers, "rate", 10, 10_000),
                    OwnSteps.Cut.values()[choice(answers, "cut", CUTS)],
                    (int) number(answers, "before", 0, model.inputs().get(0).size() - 1),
                    number(answers, "high-pass", 0, 100),
                    number(answers, "low-pass", 0, 5000),
                    OwnSteps.Scale.values()[choice(answers, "scale", SCALES)],
                    outputs(answers.getOrDefault("classes", "")),
                    choice(answers, "outputs", OUTPUTS) == 1);
            return new CardedModel(
                    model,
                    new ModelCard(
                            ModelCard.FILE.version(),
                            PREFIX + name,
                            "",
                            ContentKey.ofBytes(model.bytes()),
                            classes(steps.outputs()),
                            (float) number(answers, "threshold", 0, 1),
                            JsonFile.tree(steps),
                            new ModelCard.Training(0, 0, Map.of(), Map.of(), Map.of()),
                            List.of(),
                            JsonFile.tree(Map.of())),
                    file);
        }
    }

    private static double number(Map<String, String> answers, String name, double min, double max) {
        return new Parameter(name, "", min, max, 0, 0).parse(answers.getOrDefault(name, ""));
    }

    private static int choice(Map<String, String> answers, String name, List<String> choices) {
        return IntStream.range(0, choices.size())
                .filter(index -> choices.get(index).equalsIgnoreCase(answers.get(name)))
                .findFirst()
                .orElseThrow(() -> new SettingException(
                        name + " must be one of " + String.join(", ", choices) + ", not '" + answers.get(name) + "'"));
    }

    private static List<BeatClass> outputs(String text) {
        String letters = text.toUpperCase(Locale.ROOT).replaceAll("[,; ]", "");
        if (text.equalsIgnoreCase(AUTOENCODER)) {
            return List.of();
        }
        if (!letters.matches("[NSVFQ]*[SVFQ][NSVFQ]*") || (letters.length() > 1 && !letters.contains("N"))) {
            throw new SettingException("classes must be " + AUTOENCODER
                    + ", or one of N, S, V, F and Q for each output, with N and another among them");
        }
        return letters.chars()
                .mapToObj(letter -> BeatClass.valueOf(Character.toString(letter)))
                .toList();
    }
}
