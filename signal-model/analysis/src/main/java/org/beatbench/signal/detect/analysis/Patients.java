package org.beatbench.signal.detect.analysis;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Exposure;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.PublicRecords;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.file.RecordIdentity;

/** How the patients behind a figure relate to those that shaped the model, judged by the records' content. */
public record Patients(
        int records,
        int trainedOn,
        int chosenOn,
        int samePerson,
        int synthetic,
        int tunedOn,
        int designedOn,
        boolean unknown) {
    public static Patients of(List<Findings> records) {
        int trainedOn = 0;
        int chosenOn = 0;
        int samePerson = 0;
        int synthetic = 0;
        int tunedOn = 0;
        int designedOn = 0;
        // A noise mix has each record several times.
        Set<Path> seen = new HashSet<>();
        for (Findings findings : records.stream()
                .filter(one -> seen.add(one.detection().record().path()))
                .toList()) {
            Detection detection = findings.detection();
            Exposure exposure = detection
                    .model()
                    .map(model -> Exposure.of(model, detection.record()))
                    .orElse(Exposure.UNSEEN);
            trainedOn += exposure == Exposure.TRAINED ? 1 : 0;
            chosenOn += exposure == Exposure.CHOSEN ? 1 : 0;
            samePerson += exposure == Exposure.SAME_PERSON ? 1 : 0;
            tunedOn += detection.beats() instanceof BeatSource.Found found
                            && found.finder().wasTunedOn(detection.record())
                    ? 1
                    : 0;
            designedOn += exposure == Exposure.UNSEEN
                            && detection.detector() instanceof BeatClassifier classifier
                            && classifier.wasDesignedOn(detection.record())
                    ? 1
                    : 0;
            synthetic += detection.record().synthetic() ? 1 : 0;
        }
        return new Patients(
                seen.size(),
                trainedOn,
                chosenOn,
                samePerson,
                synthetic,
                tunedOn,
                designedOn,
                records.stream()
                        .anyMatch(findings -> findings.detection().detector() instanceof BeatClassifier classifier
                                && classifier.model().training().isEmpty()));
    }

    /**
     * Returns a key that the records of one patient share, as far as that is known: from MIT-BIH's one pair, INCART's
     * comments or PTB's folders. Any other record counts as a patient of its own.
     */
    public static String keyOf(EcgRecord record) {
        String folder =
                String.valueOf(record.path().toAbsolutePath().normalize().getParent());
        RecordIdentity identity = RecordIdentity.of(record);
        return PublicRecords.relativeOf(identity)
                .map(other -> Collections.min(List.of(
                        other.name(), PublicRecords.find(identity).orElseThrow().name())))
                .or(() -> record.comments().stream()
                        .map(String::strip)
                        .filter(line -> line.matches("patient \\d+"))
                        .findFirst())
                .or(() -> Optional.of(folder).filter(name -> name.matches(".*patient\\d+")))
                .orElse(record.name() + " " + folder);
    }

    public boolean shared() {
        return shapedModel() || tunedOn > 0;
    }

    /** Whether the records shaped the classifier itself, and not only the beat finder in front of it. */
    public boolean shapedModel() {
        return trainedOn + chosenOn + samePerson + designedOn > 0;
    }

    public String sentence() {
        String text = unknown && !shared()
                ? "It is not known whether these patients shaped the model."
                : !shared()
                        ? "None of these records shaped the detector."
                        : "Shares patients with training: of " + Decimal.counted(records, "record") + ", "
                                + Stream.of(
                                                trainedOn > 0 ? trainedOn + " trained the model" : "",
                                                chosenOn > 0 ? chosenOn + " chose its seed or settings" : "",
                                                samePerson > 0
                                                        ? samePerson
                                                                + " is of a person whose other record trained the model (mitdb 201 and 202)"
                                                        : "",
                                                designedOn > 0
                                                        ? designedOn + " informed its design or trained its screening"
                                                        : "",
                                                tunedOn > 0 && !shapedModel() ? tunedOn + " tuned the beat finder" : "")
                                        .filter(part -> !part.isEmpty())
                                        .collect(Collectors.joining(" and "))
                                + (tunedOn > 0 && shapedModel()
                                        ? "; " + tunedOn + " of the " + records + " tuned the beat finder."
                                        : ".");
        if (unknown && shared() && !shapedModel()) {
            text += " It is not known whether they shaped the model.";
        }
        return synthetic > 0 ? text + " Synthetic records: " + synthetic + "." : text;
    }
}
