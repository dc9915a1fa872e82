package org.beatbench.signal.strips.audit;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.strips.DeviceCalls;
import org.beatbench.signal.strips.StripLabels;
import org.beatbench.signal.strips.StripQuestion;
import org.beatbench.signal.strips.StripTable;
import org.beatbench.signal.strips.WholeStrip;

/** An audit of whole strips: what is asked of each, and their labels, if they have any.
 *
 * @param sentence says how the labels were read
 */
public record StripAudit(Settings settings, StripQuestion question, Optional<StripLabels> labels, String sentence) {
    /**
     * An audit as a user describes it.
     *
     * @param positive the words that mean yes; empty for the customary ones
     */
    public record Settings(Optional<Path> table, String finding, String within, List<String> positive) {
        public StripQuestion question() {
            return StripQuestion.parse(finding, within);
        }

        public StripAudit read(List<Path> records) {
            StripQuestion question = question();
            Optional<StripLabels> labels = table.map(file -> StripLabels.of(
                    StripTable.read(
                            file,
                            records.stream()
                                    .filter(record -> !isSame(record, file))
                                    .toList(),
                            StripTable.LABEL_COLUMNS),
                    question,
                    positive));
            return new StripAudit(
                    this, question, labels, labels.map(StripLabels::sentence).orElse("The strips have no labels."));
        }

        public DeviceCalls calls(Path file, List<Path> records) {
            return DeviceCalls.read(file, records, question(), positive);
        }
    }

    private static boolean isSame(Path one, Path other) {
        return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }

    /** Whether a listed file is a strip, and no table of labels or calls, which a folder of text files lists too. */
    public boolean covers(Path record, Detector detector) {
        return Stream.concat(
                        settings.table().stream(),
                        detector instanceof DeviceCalls calls
                                ? Stream.of(calls.calls().table().file())
                                : Stream.empty())
                .noneMatch(table -> isSame(record, table));
    }

    public StripLabels.Label labelOf(Path record) {
        return labels.map(known -> known.of(record)).orElse(StripLabels.Label.NONE);
    }

    /** Whether a detector can find the first kind of event that is asked for. Any others only add to that. */
    public boolean suits(Detector detector) {
        Vocabulary words = Vocabulary.of(detector);
        return detector instanceof DeviceCalls
                || question.kinds().stream().limit(1).anyMatch(kind -> switch (kind) {
                    case AF, PAUSE, UNREADABLE -> true;
                    case VF ->
                        detector instanceof BeatClassifier classifier
                                && classifier.screener().isPresent();
                    default ->
                        Vocabulary.classesOf(detector).stream()
                                .map(words::label)
                                .anyMatch(kind.label().stream().toList()::contains);
                });
    }

    /** Whether a detector may be chosen for this audit without being asked for. AF is left to a detector of rhythms. */
    public boolean prefers(Detector detector) {
        return suits(detector) && (question.isAlarm() || detector instanceof RhythmClassifier);
    }

    public void requireSuited(Detector detector) {
        if (!suits(detector)) {
            throw new SettingException(detector.id() + " does not look for "
                    + question.kinds().get(0).title().toLowerCase(Locale.ROOT) + "; choose a detector that does");
        }
    }

    /** Analyses a strip, unless the cache has its measures. {@code known} are the detectors that a summary may use. */
    public AnalysedRecord analyse(Setup setup, EcgRecord record, List<Detector> known, StripCache cache) {
        requireSuited(setup.detector());
        if (record.readableLeads().isEmpty() && !Reference.of(record).hasBeats()) {
            throw new BadInputException(
                    record.path(), "has no signal that can be read; its signal file may be missing");
        }
        Supplier<AnalysedRecord> beats = () -> {
            Setup own = setup.detector() instanceof DeviceCalls && setup.beats() instanceof BeatSource.Found found
                    ? setup.with(found.finder())
                    : setup;
            return AnalysedRecord.surveyed(
                    own, own.run(record, Progress.NONE), Reference.of(record), known, Progress.NONE);
        };
        WholeStrip.Measures measures = cache.of(record, () -> new StripReading(question, beats.get()).measure(setup));
        return AnalysedRecord.ofStrip(
                WholeStrip.findings(record, setup, question, measures, labelOf(record.path()), sentence), setup, beats);
    }
}
