package org.beatbench.signal.detect.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatFinder;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.LabelSource;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.Screener;
import org.beatbench.signal.detect.quality.ScreeningWords;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.filter.noise.Noise;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Signal;
import org.beatbench.signal.record.file.FileRecord;
import org.beatbench.signal.record.file.LeadChoice;

/** A detector with all that it needs to run on any record. */
public record Setup(Detector detector, BeatSource beats, OptionalInt lead, Engine engine, Optional<Noise> noise) {
    public Detection run(EcgRecord record, Progress progress) {
        return run(record, progress, positions -> {});
    }

    /** Runs the detector on a record. {@code early} gets the beats before they are classified. */
    public Detection run(EcgRecord record, Progress progress, Consumer<Detection> early) {
        if (detector instanceof LabelSource source) {
            source.prepare(record, progress);
            return source.read(
                    record,
                    beats,
                    known -> new Setup(detector, known, lead, engine, noise).positions(record, progress));
        }
        int parts = detector instanceof BeatClassifier ? 2 : 1;
        Detection positions = positions(record, progress.part(0, parts));
        early.accept(positions);
        return detector instanceof BeatClassifier classifier
                ? positions.classifiedBy(classifier, classifier.engineFor(engine), progress.part(1, parts))
                : positions;
    }

    /** Returns the files from which a run on this record takes its signal, beats and labels. */
    public List<Path> inputs(EcgRecord record) {
        List<Path> files = new ArrayList<>(FileRecord.filesOf(record));
        if (beats instanceof BeatSource.Annotated marks) {
            files.addAll(marks.folder()
                    .map(folder -> List.of(folder.resolve(record.name() + "." + marks.annotator())))
                    .orElseGet(() -> FileRecord.annotationFile(record, marks.annotator()).stream()
                            .toList()));
        }
        if (detector instanceof LabelSource source) {
            source.fileOf(record).ifPresent(files::add);
        }
        return files;
    }

    public Setup with(Detector other) {
        return new Setup(other, beats, lead, engine, noise);
    }

    /** Finds or reads the beats without classifying them; all are labelled N. */
    public Detection positions(EcgRecord record, Progress progress) {
        return positions(record, true, progress);
    }

    /** As {@link #positions(EcgRecord, Progress)}, but unscreened, so that other classifiers can share the beats. */
    public Detection allPositions(EcgRecord record, Progress progress) {
        return positions(record, false, progress);
    }

    private Detection positions(EcgRecord record, boolean screening, Progress progress) {
        boolean timesOnly = !needsSignal() && record.readableLeads().isEmpty();
        LeadChoice choice = timesOnly ? new LeadChoice(-1, Optional.empty()) : LeadChoice.of(record, lead);
        Signal signal = signal(record, choice.index());
        List<String> notices = new ArrayList<>(choice.notice().stream().toList());
        BeatSource source = timesOnly && beats instanceof BeatSource.Found ? BeatSource.REFERENCE : beats;
        long[] samples;
        if (source instanceof BeatSource.Found found) {

            samples = find(record, found, signal, progress.part(0, 2));
        } else {
            BeatSource.Annotated file = (BeatSource.Annotated) source;
            AnnotationSet marks = file.read(record);
            notices.addAll(marks.warnings());
            source = new BeatSource.Annotated(file.annotatorOf(record), file.folder());
            samples = Arrays.stream(marks.beatSamples())
                    .filter(sample -> sample >= 0 && (sample < record.length() || timesOnly))
                    .toArray();
        }

        LeadBeats input = new LeadBeats(
                signal, LeadChoice.second(record, choice.index()).map(index -> signal(record, index)), samples);
        if (screening
                && screener().isPresent()
                && choice.index() >= 0
                && LeadChoice.isOtherThanEcg(record.leads().get(choice.index()))) {
            notices.add(record.name() + ": by its name or unit, "
                    + record.leads().get(choice.index()).name() + " is no ECG, so the findings mean nothing");
        }
        if (screening && source instanceof BeatSource.Found found) {
            input = screened(input, standIns(record, choice.index()), found, progress.part(1, 2));
            input.screening().ifPresent(done -> notices.addAll(ScreeningWords.notices(record, choice.index(), done)));
        }
        Detection positions = new Detection(
                record,
                detector,
                choice.index(),
                input.withNamed(name -> LeadChoice.named(record, name).map(index -> signal(record, index))),
                source,
                "",
                BeatScores.fixed(Collections.nCopies(input.count(), BeatClass.N)),
                notices);
        if (input.count() == 0 && positions.lost().total() == 0) {
            notices.add(record.name() + ": " + positions.beatSource() + " has no beats in this record");
        }
        return positions;
    }

    /**
     * Passes found beats through the detector's screener, if it has one. {@code others} are the leads that may stand
     * in.
     */
    public LeadBeats screened(LeadBeats input, Map<Integer, Signal> others, BeatSource.Found by, Progress progress) {
        return screener()
                .map(screener -> screener.screen(
                        input, others, part -> by.finder().find(part, by.values(), Progress.NONE), progress))
                .orElse(input);
    }

    public Optional<Screener> screener() {
        return detector instanceof BeatClassifier classifier ? classifier.screener() : Optional.empty();
    }

    /** Returns the leads that may replace an unreadable one. There are none if the user chose the lead. */
    private Map<Integer, Signal> standIns(EcgRecord record, int first) {
        Map<Integer, Signal> others = new LinkedHashMap<>();
        if (lead.isEmpty()) {
            LeadChoice.others(record, first).forEach(index -> others.put(index, signal(record, index)));
        }
        return others;
    }

    /** Whether the record has what the detector reads. */
    public boolean canRun(EcgRecord record) {
        return detector instanceof LabelSource
                || !record.readableLeads().isEmpty()
                || (!needsSignal() && record.annotators().stream().anyMatch(List.of("atr", "qrs")::contains));
    }

    private boolean needsSignal() {
        return detector instanceof BeatClassifier classifier
                ? classifier.needsSignal()
                : !(detector instanceof LabelSource);
    }

    /** Returns a lead as the detectors get it, with any added noise. Lead -1 has no samples. */
    public Signal signal(EcgRecord record, int index) {
        return index < 0
                ? Signal.of(record.rateHz(), new float[0])
                : noise.map(added -> added.addTo(record.signal(index), index)).orElseGet(() -> record.signal(index));
    }

    private static long[] find(EcgRecord record, BeatSource.Found found, Signal signal, Progress progress) {
        if (record.rateHz() < BeatFinder.LOWEST_RATE_HZ) {
            throw new BadInputException(
                    record.path(),
                    "at " + Decimal.exact(record.rateHz()) + " Hz a QRS cannot be seen; finding beats needs at least "
                            + BeatFinder.LOWEST_RATE_HZ + " Hz");
        }
        return found.finder().find(signal, found.values(), progress);
    }
}
