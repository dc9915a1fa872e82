package org.beatbench.signal.strips;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.beatbench.signal.Hashes;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.LabelSource;
import org.beatbench.signal.record.EcgRecord;

/**
 * A device's own calls, from a table, in the place of a detector.
 *
 * @param threshold the score that parts its calls; NaN if the table has no scores that do
 */
public record DeviceCalls(StripLabels calls, float threshold, String sha256) implements LabelSource {
    public static DeviceCalls read(Path file, List<Path> records, StripQuestion question, List<String> positive) {
        StripLabels calls = StripLabels.of(StripTable.read(file, records, StripTable.CALL_COLUMNS), question, positive);
        Function<Meaning, DoubleSummaryStatistics> scores = meaning -> calls.table().rows().values().stream()
                .filter(row -> calls.meanings().get(row.word()) == meaning)
                .mapToDouble(DeviceCalls::score)
                .summaryStatistics();
        DoubleSummaryStatistics no = scores.apply(Meaning.NO);
        DoubleSummaryStatistics yes = scores.apply(Meaning.YES);
        double highestNo = Math.max(0, no.getMax());
        return new DeviceCalls(
                calls,
                highestNo < yes.getMin() && highestNo <= 1 && yes.getMax() <= 1 ? (float) highestNo : Float.NaN,
                Hashes.of(WholeFile.read(file, "a CSV file", 256)));
    }

    private static float score(StripTable.Row row) {
        String number = row.score().replace(',', '.');
        return number.matches("\\d*\\.?\\d+([eE]-?\\d+)?") ? Float.parseFloat(number) : Float.NaN;
    }

    /**
     * Returns a record's score: the table's, else 1 or 0. It is NaN if the device could not read the strip, or has no
     * row.
     */
    public float score(Path record) {
        Meaning call = calls.of(record).meaning();
        if (call == Meaning.NOISY || call == Meaning.NONE) {
            return Float.NaN;
        }
        return hasScores() ? score(calls.table().of(record).orElseThrow()) : call == Meaning.YES ? 1 : 0;
    }

    /** Says how the table was read. */
    public String sentence() {
        return calls.sentence() + " A strip that is noisy or has no call counts as unreadable."
                + (hasScores()
                                || calls.table().rows().values().stream()
                                        .allMatch(row -> row.score().isEmpty())
                        ? ""
                        : " The scores are not used, since they do not lie from 0 to 1 with every yes above every no.");
    }

    @Override
    public boolean hasScores() {
        return !Float.isNaN(threshold);
    }

    @Override
    public String id() {
        return String.valueOf(calls.table().file().getFileName());
    }

    @Override
    public String title() {
        return "The calls in " + id();
    }

    @Override
    public Optional<BeatClass> expected(AnnotationType type) {
        return Optional.empty();
    }

    @Override
    public Optional<Path> fileOf(EcgRecord record) {
        return Optional.of(calls.table().file());
    }

    @Override
    public Detection read(EcgRecord record, BeatSource chosen, Function<BeatSource, Detection> positions) {
        throw new SettingException(id() + " has calls for whole strips, and no beats");
    }
}
