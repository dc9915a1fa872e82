package org.beatbench.detectors.own;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.detectors.own.card.CardForm;
import org.beatbench.detectors.own.card.Pipeline;
import org.beatbench.detectors.own.card.Search;
import org.beatbench.detectors.own.card.Setting;
import org.beatbench.detectors.own.feed.InputFit;
import org.beatbench.detectors.own.feed.InputShape;
import org.beatbench.detectors.own.feed.OwnSteps;
import org.beatbench.inference.CardedModel;
import org.beatbench.inference.Inference;
import org.beatbench.inference.ModelCard;
import org.beatbench.inference.TfliteModel;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Hashes;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Exposure;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.making.ModelImporter;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.files.json.JsonFile;

/** A user's model that has been opened for import, and for which a card is being made. */
final class OwnCandidate implements ModelImporter.Candidate {
    private static final String NO_PIPELINE = "none";

    /** A model with a smaller input reads features. A search would still find some window that seems to work. */
    private static final int FEWEST_SAMPLES = 25;

    private final Path file;
    private final TfliteModel model;
    private final InputShape shape;
    private final CardForm plain;
    private final Optional<OwnModel> earlier;
    private final boolean borrowed;
    /** The records whose labels have chosen settings, as a card lists them. */
    private final Map<String, String> searched = new ConcurrentSkipListMap<>();

    /** Prepares the import. If there is an {@code earlier} import of the model, its card gives the default answers.
     * With {@code borrowed}, that card was another file's, and the name is this one's.
     */
    OwnCandidate(Path file, TfliteModel model, Optional<OwnModel> earlier, boolean borrowed) {
        this.borrowed = borrowed;
        this.file = file;
        this.model = model;
        this.earlier = earlier;
        shape = InputShape.of(file, model);
        plain = CardForm.standard(file, model, shape);
        earlier.ifPresent(own -> searched.putAll(own.carded().card().training().chosenOn()));
    }

    private int outputs() {
        return model.outputs().get(0).size();
    }

    private CardForm standard() {
        CardForm form = earlier.map(OwnModel::answers).orElse(plain);
        return borrowed ? form.with(Setting.NAME, plain.get(Setting.NAME)) : form;
    }

    @Override
    public String inWords() {
        Engine used = model.engineFor(new MicroEngine());
        return "Takes " + InputShape.words(model.inputs())
                + shape.port()
                        .steps()
                        .map(steps -> ", from " + Decimal.significant(steps.min()) + " to "
                                + Decimal.significant(steps.max()))
                        .orElse("")
                + ", gives " + InputShape.words(model.outputs())
                + (model.outputs().size() > 1 ? ", of which the first is read. " : ". ")
                + new MicroEngine()
                        .objection(model.bytes())
                        .map(why -> "Runs on the " + used.id() + " engine, and on no board: " + why + ".")
                        .orElse("Runs on every system, and on a board.");
    }

    @Override
    public List<ModelImporter.Question> questions() {
        List<String> pipelines = Stream.concat(
                        Stream.of(NO_PIPELINE), Arrays.stream(Pipeline.values()).map(Pipeline::key))
                .toList();
        return Stream.concat(
                        Stream.of(new ModelImporter.Question(PIPELINE, "Known pipeline", pipelines, NO_PIPELINE)),
                        Arrays.stream(Setting.values())
                                .filter(setting -> setting != Setting.RR || shape.rrValues() > 0)
                                .map(setting -> new ModelImporter.Question(
                                        setting.key(),
                                        setting.title() + (setting == Setting.BEFORE ? ", of " + shape.length() : ""),
                                        setting.choices(),
                                        standard().get(setting))))
                .toList();
    }

    private List<Pipeline> fitting() {
        return Arrays.stream(Pipeline.values())
                .filter(pipeline -> pipeline.fits(shape, outputs()))
                .toList();
    }

    @Override
    public Map<String, String> suggestions() {
        Map<String, String> titles = new LinkedHashMap<>();
        fitting().stream().filter(any -> !borrowed).forEach(pipeline -> titles.put(pipeline.key(), pipeline.title()));
        return titles;
    }

    private CardForm answers(Map<String, String> given) {
        String pipeline = given.getOrDefault(PIPELINE, NO_PIPELINE).strip();
        CardForm answers = pipeline.equalsIgnoreCase(NO_PIPELINE)
                ? standard()
                : Pipeline.withKey(pipeline)
                        .applied(plain, outputs())
                        .with(Setting.NAME, standard().get(Setting.NAME));
        for (Map.Entry<String, String> answer : given.entrySet()) {
            if (!answer.getKey().equals(PIPELINE)) {
                answers = answers.with(
                        Setting.withKey(answer.getKey())
                                .orElseThrow(() -> new SettingException(
                                        "unknown setting '" + answer.getKey() + "'; the settings are "
                                                + questions().stream()
                                                        .map(ModelImporter.Question::name)
                                                        .collect(Collectors.joining(", ")))),
                        answer.getValue());
            }
        }
        return answers;
    }

    private Map<String, String> texts(CardForm answers, String pipeline) {
        Map<String, String> texts = new LinkedHashMap<>();
        questions()
                .forEach(question -> texts.put(
                        question.name(),
                        Setting.withKey(question.name()).map(answers::get).orElse(pipeline)));
        return texts;
    }

    @Override
    public Map<String, String> completed(Map<String, String> given) {
        return texts(answers(given), given.getOrDefault(PIPELINE, NO_PIPELINE));
    }

    @Override
    public boolean matters(String question, Map<String, String> given) {
        return Setting.withKey(question)
                .map(setting -> answers(given).matters(setting, shape))
                .orElse(true);
    }

    @Override
    public BeatClassifier detector(Map<String, String> given) {
        return own(answers(given)).detector();
    }

    @Override
    public OptionalDouble clipped(Map<String, String> given, LeadBeats beats) {
        Optional<InputFit> fit = InputFit.of(own(answers(given)).inputs(beats), shape);
        return fit.isPresent() ? OptionalDouble.of(fit.get().clipped()) : OptionalDouble.empty();
    }

    @Override
    public Map<String, String> search(Map<String, String> given, Detection beats, Engine engine, Progress progress) {
        CardForm start = answers(given);
        if (own(start).needsSignal() && shape.port().size() < FEWEST_SAMPLES) {
            throw new BadInputException(
                    file,
                    "takes " + shape.port().size()
                            + " values, which are too few for a beat's samples, so no card is fitted. For RR intervals, add --set cut=intervals; a model of other features needs a program that computes them, and --run");
        }
        try (Inference network = model.open(model.engineFor(engine))) {
            LabelJudge judge = new LabelJudge(own(start), beats, network);
            OwnSteps steps = start.steps(shape);
            // A pipeline that reads the outputs as another kind of thing would be judged on other labels.
            List<CardForm> pipelines = fitting().stream()
                    .map(pipeline -> pipeline.applied(plain, outputs())
                            .with(Setting.NAME, start.get(Setting.NAME))
                            .with(Setting.RR, start.get(Setting.RR))
                            .with(Setting.NORMAL, start.get(Setting.NORMAL))
                            .with(Setting.CLASSES, start.get(Setting.CLASSES)))
                    .filter(other ->
                            other.steps(shape).cut().spansBeats() == steps.cut().spansBeats())
                    .toList();
            CardForm best = new Search(start, shape, judge).run(pipelines, progress);
            searched.put(beats.record().name(), Exposure.listing(beats.record()));
            return texts(
                    steps.outputs().isEmpty()
                            ? best.with(Setting.THRESHOLD, Decimal.significant(judge.threshold(best)))
                            : best,
                    NO_PIPELINE);
        }
    }

    @Override
    public Optional<Path> card() {
        return earlier.filter(any -> !borrowed).map(own -> own.carded().cardFile());
    }

    @Override
    public void writeCard(Map<String, String> given, Path cardFile) {
        WholeFile.replace(cardFile, cardText(given));
    }

    String cardText(Map<String, String> given) {
        return JsonFile.text(own(answers(given)).carded().card());
    }

    @Override
    public Path copyInto(Map<String, String> given, Path folder) {
        OwnModel own = own(answers(given));
        own.carded().write(folder);
        return folder.resolve(own.id() + ".tflite");
    }

    /** Builds the model with a card made from these answers, keeping what an earlier card says of the training. */
    private OwnModel own(CardForm answers) {
        OwnSteps steps = answers.steps(shape);
        Optional<ModelCard> old = earlier.map(own -> own.carded().card());
        ModelCard.Training training =
                old.map(ModelCard::training).orElse(new ModelCard.Training(0, 0, Map.of(), Map.of(), Map.of()));
        return OwnModel.of(new CardedModel(
                model,
                new ModelCard(
                        ModelCard.FILE.version(),
                        answers.detectorId(),
                        old.map(ModelCard::paper).orElse(""),
                        Hashes.of(model.bytes()),
                        steps.classes(),
                        answers.threshold(),
                        JsonFile.tree(steps),
                        new ModelCard.Training(
                                training.seed(),
                                training.parameters(),
                                training.settings(),
                                training.records(),
                                new TreeMap<>(searched)),
                        old.map(ModelCard::figures).orElse(List.of()),
                        JsonFile.tree(Map.of(CardedModel.SIZES, CardedModel.sizes(model)))),
                file));
    }
}
