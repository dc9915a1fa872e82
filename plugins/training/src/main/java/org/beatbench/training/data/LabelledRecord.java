package org.beatbench.training.data;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Exposure;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.filter.noise.Noise;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.ReadingNotes;
import org.beatbench.signal.record.Signal;
import org.beatbench.signal.record.file.LeadChoice;
import org.beatbench.signal.scoring.Comparison;
import org.beatbench.signal.scoring.Split;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/**
 * A record for training, with its reference, the lead that detectors read, and their input: by default that lead at the
 * reference's beats.
 */
public record LabelledRecord(EcgRecord record, Reference reference, int lead, LeadBeats input) {
    public static LabelledRecord of(EcgRecord record, Reference reference) {
        List<String> damage = ReadingNotes.checked(record);
        if (!damage.isEmpty()) {
            throw new BadInputException(damage.get(0));
        }
        if (!reference.annotator().equals("atr")) {
            throw new BadInputException(record.path(), "training needs beat labels in an .atr file, or from --study");
        }
        if (!reference.marks().warnings().isEmpty()) {
            throw new BadInputException(reference.marks().warnings().get(0));
        }
        int lead = LeadChoice.of(record, OptionalInt.empty()).index();
        return new LabelledRecord(
                record,
                reference,
                lead,
                new LeadBeats(
                        record.signal(lead),
                        LeadChoice.second(record, lead).map(record::signal),
                        reference.marks().beats().stream()
                                .mapToLong(Annotation::sample)
                                .toArray()));
    }

    static LabelledRecord timesOf(EcgRecord record, Reference reference) {
        if (!reference.hasBeats() || reference.rhythms().isEmpty()) {
            throw new BadInputException(
                    record.path(), "training needs rhythm labels in an .atr file, and beats in .atr or .qrs");
        }
        return new LabelledRecord(
                record,
                reference,
                -1,
                LeadBeats.of(
                        Signal.of(record.rateHz(), new float[0]),
                        reference.marks().beatSamples()));
    }

    public LabelledRecord given(LeadBeats other) {
        return new LabelledRecord(record, reference, lead, other);
    }

    /** Returns a copy with noise on the first lead. {@code channel} chooses one of the noise's channels. */
    public LabelledRecord with(Noise noise, int channel) {
        return given(new LeadBeats(noise.addTo(signal(), channel), input.second(), samples()));
    }

    public static Optional<BeatClass> classOf(AnnotationType type) {
        return type.equals(ReviewedRecord.UNKNOWN) ? Optional.empty() : ClassMapping.DE_CHAZAL.classOf(type);
    }

    public List<Annotation> beats() {
        return reference.marks().beats();
    }

    /**
     * Returns the reference's class for each input beat, as an index into {@link BeatClass}, or -1 for a false or
     * unlabelled beat.
     */
    public int[] classes() {
        return classes(input, -1);
    }

    /**
     * Does what {@link #classes()} does for other beats of this record, found at any sample rate. A false one gets
     * {@code ofFalse}.
     */
    public int[] classes(LeadBeats found, int ofFalse) {
        int[] classes = new int[found.count()];
        Arrays.fill(classes, -1);
        long[] samples = IntStream.range(0, found.count())
                .mapToLong(beat -> Math.round(found.seconds(beat) * record.rateHz()))
                .toArray();
        Comparison.of(reference, samples, record.rateHz(), record.length(), LabelledRecord::classOf).beats().stream()
                .filter(beat -> beat.detected() && (beat.expected() != null || beat.judged()))
                .forEach(beat -> classes[beat.detection()] = Optional.ofNullable(beat.expected())
                        .map(BeatClass::ordinal)
                        .orElse(ofFalse));
        return classes;
    }

    /** Returns the records that belong to one half of MIT-BIH. */
    public static List<LabelledRecord> of(List<LabelledRecord> records, Split half) {
        return records.stream()
                .filter(labelled -> half.records().contains(labelled.record.name()))
                .toList();
    }

    /** Returns the records as a card lists them. Records that share a name get their folder's name as a prefix. */
    public static Map<String, String> keys(List<LabelledRecord> records) {
        Map<String, Set<Path>> named = new HashMap<>();
        records.forEach(labelled -> named.computeIfAbsent(labelled.record.name(), name -> new HashSet<>())
                .add(labelled.record.path()));
        Map<String, String> keys = new TreeMap<>();
        for (LabelledRecord labelled : records) {
            EcgRecord record = labelled.record;
            Path folder =
                    requireNonNull(record.path().toAbsolutePath().normalize().getParent());
            boolean alone = requireNonNull(named.get(record.name())).size() == 1;
            keys.put((alone ? "" : folder.getFileName() + "/") + record.name(), Exposure.listing(record));
        }
        return keys;
    }

    public Signal signal() {
        return input.lead();
    }

    public long[] samples() {
        return input.samples();
    }
}
