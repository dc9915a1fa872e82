package org.beatbench.signal.detect;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.record.ContentKey;

/** How the patients behind a figure relate to those that shaped the model, judged by the records' content. */
public record Patients(int records, int trainedOn, int chosenOn, int synthetic, int tunedOn, boolean unknown) {
    public static Patients of(List<Findings> records) {
        int trainedOn = 0;
        int chosenOn = 0;
        int synthetic = 0;
        int tunedOn = 0;
        // A noise mix has each record several times.
        Set<Path> seen = new HashSet<>();
        for (Findings findings : records.stream()
                .filter(one -> seen.add(one.detection().record().path()))
                .toList()) {
            Detection detection = findings.detection();
            String key = detection.model().isPresent() ? ContentKey.of(detection.record()) : "";
            trainedOn += detection
                            .model()
                            .filter(model -> model.wasTrainedOn(detection.record(), key))
                            .isPresent()
                    ? 1
                    : 0;
            chosenOn += detection
                            .model()
                            .filter(model -> model.selectionKeys().contains(key))
                            .isPresent()
                    ? 1
                    : 0;
            tunedOn += detection.beats() instanceof BeatSource.Found found
                            && found.finder().wasTunedOn(detection.record())
                    ? 1
                    : 0;
            synthetic += detection.record().synthetic() ? 1 : 0;
        }
        return new Patients(
                seen.size(),
                trainedOn,
                chosenOn,
                synthetic,
                tunedOn,
                records.stream()
                        .flatMap(findings -> findings.detection().model().stream())
                        .anyMatch(model -> model.training().isEmpty()));
    }

    public boolean shared() {
        return trainedOn + chosenOn + tunedOn > 0;
    }

    public String sentence() {
        String text = unknown && !shared()
                ? "It is not known whether these patients shaped the model."
                : !shared()
                        ? "None of these records shaped the detector."
                        : "Shares patients with training: of " + records + " records, "
                                + Stream.of(
                                                trainedOn > 0 ? trainedOn + " trained the model" : "",
                                                chosenOn > 0 ? chosenOn + " chose its seed" : "",
                                                tunedOn > 0 ? tunedOn + " tuned the beat finder" : "")
                                        .filter(part -> !part.isEmpty())
                                        .collect(Collectors.joining(" and "))
                                + ".";
        return synthetic > 0 ? text + " Synthetic records: " + synthetic + "." : text;
    }
}
