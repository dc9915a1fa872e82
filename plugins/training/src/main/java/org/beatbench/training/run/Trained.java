package org.beatbench.training.run;

import java.util.List;
import org.beatbench.detectors.CardedClassifier;
import org.beatbench.inference.ModelCard;
import org.beatbench.signal.detect.making.Trainer;
import org.beatbench.training.data.LabelledRecord;
import org.beatbench.training.network.Network;
import org.beatbench.training.network.tensors.Pass;

/** One finished run: the float network as it was before quantisation, and the detector with the int8 file. */
public record Trained(Network exact, CardDraft draft, CardedClassifier int8) {
    private static final float THRESHOLD = 0.5f;

    /**
     * Quantises a network that has been trained. {@code blank} is another of the same layers, which takes the float
     * weights.
     */
    public static Trained finish(
            Network network, Network blank, Runnable quantise, CardedClassifier detector, CardDraft draft) {
        network.fold();
        Network exact = blank.withWeightsOf(network);
        quantise.run();
        return new Trained(exact, draft, detector.with(draft.complete(network.export(), THRESHOLD, List.of())));
    }

    public Trained at(float threshold) {
        return new Trained(
                exact, draft, int8.with(draft.complete(int8.carded().model().bytes(), threshold, List.of())));
    }

    public Trial inFloat(List<LabelledRecord> records) {
        return Trial.of(int8, () -> exact.inference(Pass.FLOAT), records);
    }

    public Trial inInt8(Trainer.Request request, List<LabelledRecord> records) {
        return Trial.int8(int8, request.engine(), records);
    }

    /** Writes the model and its card, and logs the figures. */
    public void write(Trainer.Request request, List<ModelCard.Run> figures) {
        figures.forEach(run -> request.log().accept(run.title() + ": " + run.percent()));
        draft.complete(int8.carded().model().bytes(), int8.carded().card().threshold(), figures)
                .write(request.out());
    }
}
