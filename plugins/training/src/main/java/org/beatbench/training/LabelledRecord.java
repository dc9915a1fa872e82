package org.beatbench.training;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.LeadChoice;
import org.beatbench.signal.record.ContentKey;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.RecordFiles;
import org.beatbench.signal.record.Signal;

/** A record with its reference beats and the lead that detectors read. */
record LabelledRecord(EcgRecord record, Reference reference, int lead, List<Annotation> beats) {
    static LabelledRecord of(EcgRecord record) {
        List<String> damage = Stream.concat(record.warnings().stream(), record.verify(Progress.NONE).stream())
                .toList();
        if (!damage.isEmpty()) {
            throw new BadInputException(damage.get(0));
        }
        Reference reference = Reference.of(record);
        if (!reference.annotator().equals("atr")) {
            throw new BadInputException(record.path(), "training needs beat labels in an .atr file");
        }
        if (!reference.marks().warnings().isEmpty()) {
            throw new BadInputException(reference.marks().warnings().get(0));
        }
        return new LabelledRecord(
                record,
                reference,
                LeadChoice.of(record, OptionalInt.empty()).index(),
                reference.marks().beats());
    }

    /** The named records of a folder; each must be there. */
    static List<LabelledRecord> named(RecordFiles files, Path folder, List<String> names) {
        return names.stream().map(name -> of(files.open(folder.resolve(name)))).toList();
    }

    /** The named records of a folder, or none if any of them is missing. */
    static List<LabelledRecord> ifAllPresent(RecordFiles files, Path folder, List<String> names) {
        return files.expand(folder).stream().map(RecordFiles::nameOf).toList().containsAll(names)
                ? named(files, folder, names)
                : List.of();
    }

    /** Content keys by record name. */
    static Map<String, String> keys(List<LabelledRecord> records) {
        Map<String, String> keys = new TreeMap<>();
        records.forEach(labelled -> keys.put(labelled.record.name(), ContentKey.of(labelled.record)));
        return keys;
    }

    Signal signal() {
        return record.signal(lead);
    }

    long[] samples() {
        return beats.stream().mapToLong(Annotation::sample).toArray();
    }
}
