package org.beatbench.board.live;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import org.beatbench.board.live.analysis.LiveLog;
import org.beatbench.board.runs.Device;
import org.beatbench.inference.micro.MicroRunner;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Probe;
import org.beatbench.signal.filter.Ranks;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Comparison;
import org.beatbench.signal.scoring.Confusion;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.scoring.Tally;
import org.jspecify.annotations.Nullable;

/**
 * What a board found in a stream, against the reference and the desktop by EC57 matching.
 *
 * @param beats the board's beats against the reference's; empty without reference beats
 * @param paired the board's beats that the desktop has too, of which {@code same} have the same label
 * @param delaysMs the signal's time from each beat to its result, in ascending order
 * @param times the model's time for each result in the device's unit, in ascending order
 */
public record LiveComparison(
        Detection board,
        Device device,
        double seconds,
        Optional<Tally> beats,
        long paired,
        long same,
        List<Difference> differences,
        double[] delaysMs,
        double[] times) {
    /** The first processing step at which the board and the desktop differ. */
    public enum Origin {
        BEAT_DETECTION("beat detection"),
        PREPROCESSING("preprocessing"),
        MODEL("the model");

        private final String title;

        Origin(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }
    }

    /** A beat on which the board and the desktop disagree. A label is null on the side that has no beat here. */
    public record Difference(
            long sample,
            @Nullable BeatClass desktop,
            @Nullable BeatClass board,
            Origin origin) {}

    static LiveComparison of(Findings desktop, LiveLog log, long played, Device device) {
        Detection own = desktop.detection();
        double rateHz = own.record().rateHz();
        Detection board = log.detection(own.record(), own.detector(), own.lead(), own.signal(), device.title());
        long[] desktopBeats =
                Arrays.stream(own.samples()).filter(sample -> sample < played).toArray();
        List<Difference> differences = new ArrayList<>();
        Probe atBoardsBeats = board.probe();
        long paired = 0;
        long same = 0;
        try (MicroRunner micro = MicroRunner.of(atBoardsBeats.model())) {
            for (ComparedBeat beat : match(
                    Arrays.stream(desktopBeats)
                            .mapToObj(at -> Annotation.of(at, BeatClass.N.type()))
                            .toList(),
                    board,
                    played)) {
                BeatClass given = beat.detected() ? board.scores().label(beat.detection(), 0) : null;
                BeatClass wanted = beat.reference() == null
                        ? null
                        : own.scores().label(Arrays.binarySearch(desktopBeats, beat.sample()), desktop.threshold());
                paired += given != null && wanted != null ? 1 : 0;
                same += given == wanted ? 1 : 0;
                if (given != wanted) {
                    differences.add(new Difference(
                            beat.sample(),
                            wanted,
                            given,
                            given == null || wanted == null
                                    ? Origin.BEAT_DETECTION
                                    : origin(
                                            atBoardsBeats,
                                            micro,
                                            beat.detection(),
                                            given,
                                            log.inputCrc(beat.detection()),
                                            desktop.threshold())));
                }
            }
        }
        Reference reference = Reference.of(own.record());
        return new LiveComparison(
                board,
                device,
                played / rateHz,
                reference.hasBeats() ? Optional.of(tally(reference, board, played)) : Optional.empty(),
                paired,
                same,
                differences,
                Arrays.stream(log.delays())
                        .map(samples -> 1000 * samples / rateHz)
                        .toArray(),
                log.times());
    }

    private static List<ComparedBeat> match(List<Annotation> marks, Detection board, long played) {
        Reference reference = new Reference("atr", new AnnotationSet(marks, List.of()), List.of(), List.of());
        return Comparison.of(
                        reference, board.samples(), board.record().rateHz(), played, type -> Optional.of(BeatClass.N))
                .beats();
    }

    private static Tally tally(Reference reference, Detection board, long played) {
        List<ComparedBeat> all = match(
                reference.marks().all().stream()
                        .filter(mark -> mark.sample() < played)
                        .toList(),
                board,
                played);
        Function<Outcome, Long> count = outcome -> all.stream()
                .filter(beat -> beat.outcome(beat.detected() ? BeatClass.N : null) == outcome)
                .count();
        return new Tally(
                count.apply(Outcome.TRUE_NORMAL), count.apply(Outcome.BEAT_NOT_FOUND), count.apply(Outcome.FALSE_BEAT));
    }

    /**
     * Finds where a difference begins, by repeating the chain on the desktop from the board's own beats. If the labels
     * then agree, beat detection was the cause; otherwise the inputs' CRC tells the model from the preprocessing.
     */
    private static Origin origin(
            Probe probe, MicroRunner micro, int beat, BeatClass given, int inputCrc, float threshold) {
        int[] crcs = {0};
        Probe.Reading reading = probe.read(beat, inputs -> {
            CRC32 crc = new CRC32();
            Arrays.stream(inputs).forEach(crc::update);
            crcs[0] ^= (int) crc.getValue();
            return micro.run(inputs);
        });
        return Probe.Reading.label(reading.score(), reading.flaggedAs(), threshold) == given
                ? Origin.BEAT_DETECTION
                : crcs[0] == inputCrc ? Origin.MODEL : Origin.PREPROCESSING;
    }

    public long count(Origin origin) {
        return differences.stream()
                .filter(difference -> difference.origin == origin)
                .count();
    }

    public double samePercent() {
        return Confusion.percent(same, paired);
    }

    public List<String> sentences() {
        List<String> lines = new ArrayList<>();
        lines.add(device.title() + " found " + Decimal.grouped(board.samples().length) + " beats in "
                + ClockTime.length(seconds) + ".");
        beats.ifPresent(tally -> lines.add("Against the reference: Se " + Decimal.fixed(tally.sensitivity(), 2)
                + "%, +P " + Decimal.fixed(tally.precision(), 2) + "%."));
        lines.add("The same label as the desktop for " + Decimal.fixed(samePercent(), 2) + "% of the "
                + Decimal.grouped(paired) + " beats that both have.");
        lines.add("Differences that begin in "
                + Arrays.stream(Origin.values())
                        .map(origin -> origin.title + ": " + Decimal.grouped(count(origin)))
                        .collect(Collectors.joining("; in "))
                + ".");
        lines.add("From beat to result: median " + Decimal.fixed(Ranks.quantile(delaysMs, 0.5) / 1000, 2)
                + " s, 95% within "
                + Decimal.fixed(Ranks.quantile(delaysMs, 0.95) / 1000, 2) + " s, at most "
                + Decimal.fixed(Ranks.quantile(delaysMs, 1) / 1000, 2) + " s.");
        return lines;
    }
}
