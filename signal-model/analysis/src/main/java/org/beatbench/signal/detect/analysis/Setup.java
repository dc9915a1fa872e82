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
import java.util.function.IntFunction;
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
import org.beatbench.signal.detect.quality.LeadQuality;
import org.beatbench.signal.detect.quality.ScreeningWords;
import org.beatbench.signal.detect.stored.StoredResults;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.files.Cache;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.filter.noise.Noise;
import org.beatbench.signal.record.AnnotationFormat;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Signal;
import org.beatbench.signal.record.file.FileRecord;
import org.beatbench.signal.record.file.LeadChoice;

/**
 * A detector with all that it needs to run on any record.
 *
 * @param cache where its results are kept between starts
 */
public record Setup(
        Detector detector, BeatSource beats, OptionalInt lead, Engine engine, Optional<Noise> noise, Cache cache) {
    public Setup(Detector detector, BeatSource beats, OptionalInt lead, Engine engine, Optional<Noise> noise) {
        this(detector, beats, lead, engine, noise, Cache.NONE);
    }

    public Detection run(EcgRecord record, Progress progress) {

        MemoryNeed.ANALYSIS.require(record);
        if (detector instanceof LabelSource source) {
            source.prepare(record, progress);
            return source.read(
                    record,
                    beats,
                    known -> new Setup(detector, known, lead, engine, noise, cache).positions(record, progress));
        }
        int parts = detector instanceof BeatClassifier ? 2 : 1;
        Detection positions = positions(record, progress.part(0, parts));

        return classified(positions, progress.part(parts - 1, parts));
    }

    private Detection classified(Detection positions, Progress progress) {
        return detector instanceof BeatClassifier classifier ? classify(positions, classifier, progress) : positions;
    }

    /** Has a classifier score the beats of a detection that this setup, or one with another detector, has made. */
    public Detection classify(Detection found, BeatClassifier classifier, Progress progress) {
        Engine used = classifier.engineFor(engine);
        return new Detection(
                found.record(),
                classifier,
                found.lead(),
                found.input(),
                found.beats(),
                used.id(),
                stored(found.record())
                        .scores(
                                found.lead(),
                                found.input(),
                                classifier,
                                used,
                                () -> found.classifiedBy(classifier, used, progress)
                                        .scores()),
                found.notices());
    }

    /** Judges how well a lead can be read. */
    public LeadQuality quality(EcgRecord record, int index, Screener screener, Progress progress) {
        return stored(record).quality(index, screener, () -> screener.quality(signal(record, index), progress));
    }

    /** Nothing is kept of a run with added noise, which may come from another record. */
    private StoredResults stored(EcgRecord record) {
        return new StoredResults(noise.isEmpty() ? cache : Cache.NONE, record);
    }

    /** Returns the files from which a run on this record takes its signal, beats and labels. */
    public List<Path> inputs(EcgRecord record) {
        List<Path> files = new ArrayList<>(FileRecord.filesOf(record));
        if (beats instanceof BeatSource.Annotated marks) {
            files.addAll(marks.folder()
                    .map(folder -> List.of(folder.resolve(record.name() + "." + marks.annotator())))
                    .orElseGet(() -> AnnotationFormat.installed().fileOf(record, marks.annotator()).stream()
                            .toList()));
        }
        if (detector instanceof LabelSource source) {
            source.fileOf(record).ifPresent(files::add);
        }
        return files;
    }

    public Setup with(Detector other) {
        return new Setup(other, beats, lead, engine, noise, cache);
    }

    /** Finds or reads the beats without classifying them; all are labelled N. */
    public Detection positions(EcgRecord record, Progress progress) {
        return positions(record, true, record.length(), progress);
    }

    /** As {@link #positions(EcgRecord, Progress)}, but unscreened, so that other classifiers can share the beats. */
    public Detection allPositions(EcgRecord record, Progress progress) {
        return positions(record, false, record.length(), progress);
    }

    /** Runs the detector on a record's first {@code length} samples alone, and stores nothing. */
    public Detection runOnFirst(EcgRecord record, long length) {
        Setup plain = new Setup(detector, beats, lead, engine, noise);
        return plain.classified(plain.positions(record, true, length, Progress.NONE), Progress.NONE);
    }

    private Detection positions(EcgRecord record, boolean screening, long length, Progress progress) {
        IntFunction<Signal> leads = index -> length < record.length() && index >= 0
                ? Signals.part(signal(record, index), 0, length)
                : signal(record, index);
        boolean timesOnly = !needsSignal() && record.readableLeads().isEmpty();
        LeadChoice choice = timesOnly ? new LeadChoice(-1, Optional.empty()) : LeadChoice.of(record, lead);

        List<String> notices = new ArrayList<>(choice.notice().stream().toList());
        BeatSource source = timesOnly && beats instanceof BeatSource.Found ? BeatSource.REFERENCE : beats;
        LeadBeats input = new LeadBeats(
                leads.apply(choice.index()),
                LeadChoice.second(record, choice.index()).map(leads::apply),
                new long[0]);
        if (source instanceof BeatSource.Found found) {
            Optional<Screener> screener = screener().filter(any -> screening);
            input = find(
                    record,
                    choice.index(),
                    input,
                    screener.isPresent() ? standIns(record, choice.index(), leads) : Map.of(),
                    found,
                    screener,
                    progress);
        } else {
            BeatSource.Annotated file = (BeatSource.Annotated) source;
            AnnotationSet marks = file.read(record);
            notices.addAll(marks.warnings());
            source = new BeatSource.Annotated(file.annotatorOf(record), file.folder());
            input = input.at(Arrays.stream(marks.beatSamples())
                    .filter(sample -> sample >= 0 && (sample < length || timesOnly))
                    .toArray());
        }
        if (screening
                && screener().isPresent()
                && choice.index() >= 0
                && LeadChoice.isOtherThanEcg(record.leads().get(choice.index()))) {
            notices.add(record.name() + ": by its name or unit, "
                    + record.leads().get(choice.index()).name() + " is no ECG, so the findings mean nothing");
        }
        input.screening().ifPresent(done -> notices.addAll(ScreeningWords.notices(record, choice.index(), done)));
        Detection positions = new Detection(
                record,
                detector,
                choice.index(),
                input.withNamed(name -> LeadChoice.named(record, name).map(leads::apply)),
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
    private Map<Integer, Signal> standIns(EcgRecord record, int first, IntFunction<Signal> leads) {
        Map<Integer, Signal> others = new LinkedHashMap<>();
        if (lead.isEmpty()) {
            LeadChoice.others(record, first).forEach(index -> others.put(index, leads.apply(index)));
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

    private LeadBeats find(
            EcgRecord record,
            int index,
            LeadBeats bare,
            Map<Integer, Signal> others,
            BeatSource.Found by,
            Optional<Screener> screener,
            Progress progress) {
        if (record.rateHz() < BeatFinder.LOWEST_RATE_HZ) {
            throw new BadInputException(
                    record.path(),
                    "at " + Decimal.exact(record.rateHz()) + " Hz a QRS cannot be seen; finding beats needs at least "
                            + BeatFinder.LOWEST_RATE_HZ + " Hz");
        }

        StoredResults stored = stored(record);
        return stored.beats(index, bare, others, by, screener, () -> {
            LeadBeats all =
                    bare.at(by.finder().find(bare.lead(), by.values(), progress.part(0, screener.isPresent() ? 2 : 1)));
            LeadBeats kept = screener.isPresent() ? screened(all, others, by, progress.part(1, 2)) : all;
            // The screening has just judged the lead, and the window will ask for that.
            screener.filter(any -> stored.isOn())
                    .ifPresent(judge -> stored.quality(index, judge, () -> judge.quality(kept.lead(), Progress.NONE)));
            return kept;
        });
    }
}
