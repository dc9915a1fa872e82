package org.beatbench.training.holter;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.beatbench.detectors.Values;
import org.beatbench.detectors.screen.Screen;
import org.beatbench.inference.ModelCard;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.making.Trainer;
import org.beatbench.signal.record.BlockSignal;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Signal;
import org.beatbench.signal.scoring.Confusion;
import org.beatbench.training.data.Corpus;
import org.beatbench.training.data.LabelledRecord;
import org.beatbench.training.run.Folds;
import org.beatbench.training.run.Trial;
import org.beatbench.training.screen.OwnBeats;

/**
 * Tries the folds of {@code holter} on the noise stress test, each patient with the model that was not trained on them.
 * The noise of nstdb's copies of record 118 is also added to record 119, which has far more ventricular beats.
 */
record NoiseStress(Corpus corpus, Trainer.Request request) {
    private static final List<String> LEVELS = List.of("24", "18", "12", "06", "00", "_6");

    /** Returns the figures for records 118 and 119, or none if nstdb's noisy copies of 118 are missing. */
    List<ModelCard.Run> figures(List<Folds.Fold> folds) {
        Path folder = corpus.beside("nstdb", "its noise is added in training");
        if (!LEVELS.stream().allMatch(level -> Files.exists(folder.resolve("118e" + level + ".hea")))) {
            return List.of();
        }
        List<EcgRecord> copies = LEVELS.stream()
                .map(level -> request.files().open(folder.resolve("118e" + level)))
                .toList();
        EcgRecord clean = request.files().open(request.data().resolve("118"));
        return folds.stream()
                .flatMap(fold -> fold.tested().stream()
                        .filter(labelled ->
                                List.of("118", "119").contains(labelled.record().name()))
                        .map(labelled -> run(
                                labelled.record().name(),
                                fold.model()
                                        .inInt8(
                                                request,
                                                copies.stream()
                                                        .map(copy -> withNoiseOf(copy, clean, labelled))
                                                        .toList()))))
                .toList();
    }

    private static LabelledRecord withNoiseOf(EcgRecord copy, EcgRecord clean, LabelledRecord labelled) {
        IntFunction<Signal> noisy = lead -> BlockSignal.of(copy.rateHz(), copy.length(), (from, to) -> {
            float[] own = labelled.record().signal(lead).read(from, to);
            float[] with = copy.signal(lead).read(from, to);
            float[] without = clean.signal(lead).read(from, to);
            return Values.of(own.length, i -> own[i] + with[i] - without[i]);
        });
        return labelled.given(OwnBeats.of(Screen.SHIPPED, noisy.apply(0), Optional.of(noisy.apply(1))));
    }

    private static ModelCard.Run run(String name, Trial trial) {
        Confusion counts = Findings.confusion(trial.findings());
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("v_se", Math.round(100 * counts.sensitivity(BeatClass.V)) / 100.0);
        figures.put("false_v_beats", (double) (counts.count(null, BeatClass.V)
                + counts.count(BeatClass.N, BeatClass.V)
                + counts.count(BeatClass.S, BeatClass.V)));
        return new ModelCard.Run("int8, " + name + " at six levels of noise in folds", Trial.DESIGNING, figures);
    }
}
