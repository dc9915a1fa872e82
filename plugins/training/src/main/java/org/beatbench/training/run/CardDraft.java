package org.beatbench.training.run;

import java.nio.file.Path;
import java.util.List;
import org.beatbench.inference.CardedModel;
import org.beatbench.inference.ModelCard;
import org.beatbench.inference.TfliteModel;
import org.beatbench.signal.Hashes;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.files.json.JsonFile;

/** A model card before its model and figures exist. */
public record CardDraft(
        String detector,
        String paper,
        List<BeatClass> classes,
        Object preprocessing,
        Object explanation,
        ModelCard.Training training) {
    public CardedModel complete(byte[] tflite, float threshold, List<ModelCard.Run> figures) {
        return new CardedModel(
                TfliteModel.parse(Path.of(detector + ".tflite"), tflite),
                new ModelCard(
                        ModelCard.FIRST_VERSION,
                        detector,
                        paper,
                        Hashes.of(tflite),
                        classes,
                        threshold,
                        JsonFile.tree(preprocessing),
                        training,
                        figures,
                        JsonFile.tree(explanation)),
                Path.of(detector + ".json"));
    }
}
