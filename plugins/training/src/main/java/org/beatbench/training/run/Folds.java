package org.beatbench.training.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.beatbench.inference.ModelCard;
import org.beatbench.signal.detect.making.Trainer;
import org.beatbench.training.data.LabelledRecord;

/**
 * Cross-validation by patient: record {@code i} is tested in fold {@code i} modulo the number of folds, and in no
 * other.
 */
public final class Folds {
    private Folds() {}

    /**
     * Trains a model for each fold; with fewer records than folds, the list is empty. {@code fit} gets the other folds'
     * records, and a log that names the fold.
     */
    public static List<Fold> of(
            int count,
            List<LabelledRecord> records,
            Consumer<String> log,
            BiFunction<List<LabelledRecord>, Consumer<String>, Trained> fit) {
        List<Fold> folds = new ArrayList<>();
        each(count, records, log, (split, named) -> folds.add(new Fold(fit.apply(split.others, named), split.tested)));
        return folds;
    }

    /** The records of one fold, which is numbered from 0, and those of all the others. */
    public record Division<T>(int fold, int count, List<T> others, List<T> tested) {
        static <T> Division<T> of(int fold, int count, List<T> records) {
            IntPredicate tested = index -> index % count == fold;
            return new Division<>(fold, count, pick(records, tested.negate()), pick(records, tested));
        }

        /** Divides other records for the same fold. */
        public <R> Division<R> applyTo(List<R> records) {
            return of(fold, count, records);
        }
    }

    /** Runs a job for each fold of any kind of record. */
    public static <T> void each(
            int count, List<T> records, Consumer<String> log, BiConsumer<Division<T>, Consumer<String>> job) {
        IntStream.range(0, records.size() < count ? 0 : count).forEach(fold -> {
            job.accept(
                    Division.of(fold, count, records),
                    line -> log.accept("fold " + (fold + 1) + "/" + count + ", " + line));
        });
    }

    public record Fold(Trained model, List<LabelledRecord> tested) {}

    public static Trial inInt8(List<Fold> folds, Trainer.Request request) {
        return Trial.joined(folds.stream()
                .map(fold -> fold.model.inInt8(request, fold.tested))
                .toList());
    }

    /** Returns the int8 figures for each database's patients, or none if there are no folds. */
    public static List<ModelCard.Run> figures(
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

    public static Trial inFloat(List<Fold> folds) {
        return Trial.joined(
                folds.stream().map(fold -> fold.model.inFloat(fold.tested)).toList());
    }

    private static <T> List<T> pick(List<T> records, IntPredicate wanted) {
        return IntStream.range(0, records.size())
                .filter(wanted)
                .mapToObj(records::get)
                .toList();
    }
}
