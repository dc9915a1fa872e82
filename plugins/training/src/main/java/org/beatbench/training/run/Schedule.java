package org.beatbench.training.run;

import java.util.List;
import java.util.Map;
import org.beatbench.inference.ModelCard;
import org.beatbench.training.data.LabelledRecord;
import org.beatbench.training.network.Network;

/** The settings that every training run has. */
public record Schedule(int seed, int epochs, int fineEpochs) {
    public static Schedule of(Options options, int epochs, int fineEpochs) {
        return new Schedule(
                options.whole("seed", 1, 0, 999_999),
                options.whole("epochs", epochs, 1, 10_000),
                options.whole("int8-epochs", fineEpochs, 0, 10_000));
    }

    public ModelCard.Training training(Network network, Options options, List<LabelledRecord> records) {
        return new ModelCard.Training(
                seed, network.parameterCount(), options.all(), LabelledRecord.keys(records), Map.of());
    }
}
