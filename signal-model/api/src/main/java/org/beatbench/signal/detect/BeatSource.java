package org.beatbench.signal.detect;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.record.AnnotationFormat;
import org.beatbench.signal.record.EcgRecord;

/** Where a detector's beat positions come from. */
public sealed interface BeatSource {
    /** Stands for the record's reference beats: those of its atr file, or of qrs if only that has beats. */
    BeatSource REFERENCE = new Annotated("", Optional.empty());

    /** A beat finder, with the values that were set for its parameters. */
    record Found(BeatFinder finder, Map<String, Double> values) implements BeatSource {
        /** Returns the source that runs a detector with its standard values, and fails if it is no beat finder. */
        public static Found by(Detector detector) {
            if (!(detector instanceof BeatFinder finder)) {
                throw new SettingException(detector.id() + " does not find beats");
            }
            return new Found(finder, Map.of());
        }

        /** Returns a copy with more parameters set, from the texts that a user typed, by parameter name. */
        public Found with(Map<String, String> texts) {
            Map<String, Double> all = new HashMap<>(values);
            texts.forEach((name, text) -> all.put(
                    name,
                    finder.parameters().stream()
                            .filter(parameter -> parameter.name().equals(name))
                            .findFirst()
                            .orElseThrow(() ->
                                    new SettingException("unknown setting '" + name + "'; " + finder.id() + " has "
                                            + finder.parameters().stream()
                                                    .map(Parameter::name)
                                                    .collect(Collectors.joining(", "))))
                            .parse(text)));
            return new Found(finder, Map.copyOf(all));
        }
    }

    /** An annotation file, beside the record or in another folder. */
    record Annotated(String annotator, Optional<Path> folder) implements BeatSource {
        /** Returns this source's annotator or, if it names none, the one that holds the record's reference beats. */
        public String annotatorOf(EcgRecord record) {
            String name = annotator.isEmpty() ? Reference.of(record).annotator() : annotator;
            if (name.isEmpty()) {
                throw new BadInputException(
                        record.path(),
                        "the record has no annotated beats (.atr or .qrs); let a beat finder look for them");
            }
            return name;
        }

        public AnnotationSet read(EcgRecord record) {
            return folder.map(other ->
                            AnnotationFormat.installed().read(other.resolve(record.name() + "." + annotator), record))
                    .orElseGet(() -> record.annotations(annotatorOf(record)));
        }
    }
}
