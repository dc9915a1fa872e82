package org.beatbench.inference;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.files.json.JsonFile;

/**
 * The JSON file beside a .tflite file: how to feed the model, how to read it, and where it came from.
 *
 * @param preprocessing the steps from a lead to the model's inputs, in the form that its detector defines
 * @param figures percentages from training runs that {@code evaluate} cannot repeat with this file alone
 * @param explanation what the detector needs to explain a beat, in the form that it defines
 */
public record ModelCard(
        int formatVersion,
        String detector,
        String paper,
        String sha256,
        List<BeatClass> classes,
        float threshold,
        JsonNode preprocessing,
        Training training,
        List<Run> figures,
        JsonNode explanation) {
    public static final JsonFile FILE = new JsonFile("a model card", 2);

    /**
     * The format version of the shipped designs' cards. Version 2 adds only to the preprocessing of users' own models.
     */
    public static final int FIRST_VERSION = 1;

    private static final int NAMED_RECORDS = 150;

    public ModelCard {
        if (classes.size() < 2 || classes.stream().anyMatch(Objects::isNull) || classes.get(0) != BeatClass.N) {
            throw new IllegalArgumentException("'classes' must be N and at least one other class");
        }
        if (!(threshold >= 0 && threshold <= 1)) {
            throw new IllegalArgumentException("'threshold' must be from 0 to 1");
        }
    }

    /** Describes the card in text, leaving out the numbers that only the detector reads. */
    String inWords() {
        Function<Map<String, ?>, String> pairs = map -> map.entrySet().stream()
                .map(pair -> pair.getKey() + " " + pair.getValue())
                .collect(Collectors.joining(", "));
        Stream<String> head = Stream.of(
                detector + (paper.isEmpty() ? "" : ", after " + paper),
                "SHA-256 " + sha256,
                "Classes " + classes.stream().map(BeatClass::name).collect(Collectors.joining(", ")) + "; threshold "
                        + Decimal.exactFloat(threshold),
                training.records.isEmpty()
                        ? "Its training is not known."
                        : "Trained on " + Decimal.counted(training.records.size(), "record") + ": "
                                + training.records.keySet().stream()
                                        .limit(NAMED_RECORDS)
                                        .collect(Collectors.joining(" "))
                                + (training.records.size() > NAMED_RECORDS
                                        ? " and more, which the card's file lists"
                                        : "")
                                + "\nSettings: "
                                + pairs.apply(training.settings));
        return Stream.concat(
                        head,
                        figures.stream()
                                .map(run ->
                                        run.title + " (patients " + run.patients + "): " + pairs.apply(run.percent)))
                .collect(Collectors.joining("\n"));
    }

    /**
     * How the model was made. Both maps go from a record's name to its content key, with its fingerprints unless the
     * record is public.
     *
     * @param chosenOn the records on which this run was chosen among several
     */
    public record Training(
            long seed,
            int parameters,
            Map<String, String> settings,
            Map<String, String> records,
            Map<String, String> chosenOn) {}

    /** The figures of one run. {@code patients} says how its test records relate to its training. */
    public record Run(String title, String patients, Map<String, Double> percent) {}
}
