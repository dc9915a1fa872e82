package org.beatbench.training;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.beatbench.inference.ModelCard;
import org.beatbench.signal.detect.Trainer;

/** Cross-validation by patient: record {@code i} is tested in fold {@code i} modulo the number of folds, and in no other. */
final class Folds {
    private Folds() {}

    /** {@code fit} gets the other folds' records, and a log that names the fold. With fewer records than folds, there are none. */
    static List<Fold> of(
            int count,
            List<LabelledRecord> records,
            Consumer<String> log,
            BiFunction<List<LabelledRecord>, Consumer<String>, Trained> fit) {
        return IntStream.range(0, records.size() < count ? 0 : count)
                .mapToObj(fold -> {
                    IntPredicate tested = index -> index % count == fold;
                    Consumer<String> named = line -> log.accept("fold " + (fold + 1) + "/" + count + ", " + line);
                    return new Fold(fit.apply(pick(records, tested.negate()), named), pick(records, tested));
                })
                .toList();
    }

    record Fold(Trained model, List<LabelledRecord> tested) {}

    static Trial inInt8(List<Fold> folds, Trainer.Request request) {
        return Trial.joined(folds.stream()
                .map(fold -> fold.model.inInt8(request, fold.tested))
                .toList());
    }

    /** A figure for each database's patients; none without folds. */
    static List<ModelCard.Run> figures(
            List<Fold> folds, Map<String, List<LabelledRecord>> databases, Trainer.Request request) {
        if (folds.isEmpty()) {
            return List.of();
        }
        Trial all = inInt8(folds, request);
        return databases.entrySet().stream()
                .map(database ->
                        all.only(database.getValue()).run("int8, " + database.getKey() + " in folds", Trial.DESIGNING))
                .toList();
    }

    static Trial inFloat(List<Fold> folds) {
        return Trial.joined(
                folds.stream().map(fold -> fold.model.inFloat(fold.tested)).toList());
    }

    private static List<LabelledRecord> pick(List<LabelledRecord> records, IntPredicate wanted) {
        return IntStream.range(0, records.size())
                .filter(wanted)
                .mapToObj(records::get)
                .toList();
    }
}
