package org.beatbench.inference;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.Hashes;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.detect.ModelFacts;
import org.beatbench.signal.detect.ModelSheet;
import org.beatbench.signal.files.json.JsonFile;
import org.beatbench.signal.files.model.ModelBytes;

/** A model with the card that was written for it. {@code cardFile} is for messages. */
public record CardedModel(TfliteModel model, ModelCard card, Path cardFile) {

    /** The key under which the explanation of a user's card holds {@link #sizes}, for when its model is overwritten. */
    public static final String SIZES = "sizes";

    public CardedModel {
        if (!card.sha256().equals(Hashes.of(model.bytes()))) {
            throw new BadInputException(
                    cardFile,
                    "its hash is not that of the .tflite file beside it, which is damaged or another model; for new weights of the same shape, keep its settings with 'beatbench card "
                            + cardFile.resolveSibling(FileNames.nameOf(cardFile) + ".tflite") + " --from " + cardFile
                            + "'");
        }
    }

    /** Reads {@code NAME.tflite} and its card {@code NAME.json}. */
    public static CardedModel read(Path modelFile) {
        TfliteModel model = TfliteModel.read(modelFile);
        Path cardFile = modelFile.resolveSibling(FileNames.nameOf(modelFile) + ".json");
        return new CardedModel(model, ModelCard.FILE.read(cardFile, ModelCard.class), cardFile);
    }

    /**
     * Returns how many values each input and each output has. The inputs are sorted, since a converter may reorder
     * them.
     */
    public static String sizes(TfliteModel model) {
        return "takes "
                + model.inputs().stream().map(TfliteModel.Port::size).sorted().toList() + " values and gives "
                + model.outputs().stream().map(TfliteModel.Port::size).toList();
    }

    /**
     * Gives new weights the card of an older model, without what that says of its training and figures. {@code old} is
     * that model's file or its card.
     */
    public static CardedModel inheriting(Path modelFile, Path old, Consumer<String> warn) {
        TfliteModel model = TfliteModel.read(modelFile);
        Path oldCard = old.resolveSibling(FileNames.nameOf(old) + ".json");
        Path oldModel = old.resolveSibling(FileNames.nameOf(old) + ".tflite");
        ModelCard card = ModelCard.FILE.read(oldCard, ModelCard.class);
        String sizes = Optional.of(oldModel)
                .filter(Files::exists)
                .map(ModelBytes::read)
                .filter(bytes -> Hashes.of(bytes).equals(card.sha256()))
                .map(bytes -> sizes(TfliteModel.parse(oldModel, bytes)))
                .orElse(card.explanation().path(SIZES).asText(""));
        if (sizes.isEmpty()) {
            warn.accept(oldCard
                    + ": its model is gone, so check yourself that the new one takes an input of the same length");
        } else if (!sizes.equals(sizes(model))) {
            throw new BadInputException(
                    modelFile,
                    sizes(model) + ", but the model of " + oldCard + " " + sizes + ", so that card does not fit it");
        }
        return new CardedModel(
                model,
                new ModelCard(
                        card.formatVersion(),
                        card.detector(),
                        card.paper(),
                        Hashes.of(model.bytes()),
                        card.classes(),
                        card.threshold(),
                        card.preprocessing(),
                        new ModelCard.Training(
                                0, 0, Map.of(), Map.of(), card.training().chosenOn()),
                        List.of(),
                        card.explanation()),
                modelFile.resolveSibling(FileNames.nameOf(modelFile) + ".json"));
    }

    /** Reads the resources {@code id.tflite} and {@code id.json} from the package of {@code owner}. */
    public static CardedModel shipped(Class<?> owner, String id) {
        Path modelFile = Path.of(id + ".tflite");
        Path cardFile = Path.of(id + ".json");
        return new CardedModel(
                TfliteModel.parse(modelFile, resource(owner, modelFile)),
                ModelCard.FILE.parse(cardFile, resource(owner, cardFile), ModelCard.class),
                cardFile);
    }

    private static byte[] resource(Class<?> owner, Path name) {
        try (InputStream in = owner.getResourceAsStream(name.toString())) {
            if (in == null) {
                throw new BadInputException(name, "is missing from this installation");
            }
            return in.readAllBytes();
        } catch (IOException e) {
            throw new BadInputException(name, e);
        }
    }

    public void write(Path folder) {
        WholeFile.replace(folder.resolve(card.detector() + ".tflite"), model.bytes());
        WholeFile.replace(folder.resolve(card.detector() + ".json"), JsonFile.text(card));
    }

    public <T> T preprocessing(Class<T> type) {
        return ModelCard.FILE.part(cardFile, card.preprocessing(), type);
    }

    public <T> T explanation(Class<T> type) {
        return ModelCard.FILE.part(cardFile, card.explanation(), type);
    }

    /** Fails unless the model's tensors have the sizes that its card implies. */
    public void requireSizes(List<Integer> inputs, List<Integer> outputs) {
        List<Integer> takes =
                model.inputs().stream().map(TfliteModel.Port::size).toList();
        List<Integer> gives =
                model.outputs().stream().map(TfliteModel.Port::size).toList();
        if (!takes.equals(inputs) || !gives.equals(outputs)) {
            throw new BadInputException(
                    cardFile,
                    "describes inputs of " + inputs + " values and outputs of " + outputs + ", but the model has "
                            + takes + " and " + gives);
        }
    }

    public ModelSheet sheet() {
        return ModelCosts.of(model.bytes(), card);
    }

    public ModelFacts facts(String scoreName) {
        return new ModelFacts(
                card.sha256(),
                card.classes(),
                scoreName,
                card.threshold(),
                card.training().records(),
                Set.copyOf(card.training().chosenOn().values()));
    }
}
