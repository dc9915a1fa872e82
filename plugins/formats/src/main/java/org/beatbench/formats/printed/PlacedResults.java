package org.beatbench.formats.printed;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.formats.printed.lines.Clock;
import org.beatbench.formats.printed.lines.PrintedLine;
import org.beatbench.formats.printed.lines.Printout;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.CommonLabel;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.scoring.Comparison;

/**
 * One file's results on a record's time line.
 *
 * @param samples where each of {@code results} lies, rising
 * @param delayMs how much later than their beats they were printed; NaN if they do not lie on beats
 * @param spread whether they are of windows of time, and not of single beats
 * @param doubts what a user must know before trusting them, each naming the file
 */
public record PlacedResults(
        Printout printout,
        List<Printout.Result> results,
        long[] samples,
        double delayMs,
        boolean spread,
        String clock,
        List<String> doubts) {
    /** A shorter delay is within the scatter of where finders mark a beat, and is left in the times. */
    private static final double LEAST_DELAY_SECONDS = 0.05;

    /** Reads a file's results and aligns them with {@code beats}, the beats that the desktop knows in the record. */
    public static PlacedResults of(Path file, ResultSettings reading, EcgRecord record, long[] beats) {
        Printout printout = reading.read(file);
        double rateHz = record.rateHz();
        long length = record.length() > 0 || beats.length == 0 ? record.length() : beats[beats.length - 1] + 1;
        ClockFit fit = ClockFit.of(
                printout,
                reading,
                Arrays.stream(beats).mapToDouble(beat -> beat / rateHz).toArray(),
                rateHz,
                length / rateHz);
        double shift = reading.delayMs().isPresent() || Math.abs(fit.delay()) >= LEAST_DELAY_SECONDS ? fit.delay() : 0;
        ToLongFunction<Printout.Result> sample =
                result -> Math.round((result.place() / fit.perSecond() - shift) * rateHz);
        Set<Long> taken = new HashSet<>();
        List<Printout.Result> inside = printout.results().stream()
                .filter(result -> sample.applyAsLong(result) >= 0
                        && (sample.applyAsLong(result) <= length || length == 0)
                        && taken.add(sample.applyAsLong(result)))
                .toList();
        if (inside.isEmpty()) {
            throw new BadInputException(
                    file,
                    "none of its results lies within " + record.name()
                            + "; they may be of another record, or need --delay or --results-rate");
        }
        long[] samples = inside.stream().mapToLong(sample).toArray();
        boolean spread = !printout.placesOnly() && !fit.isConvincing() && isEven(samples);
        List<String> doubts = new ArrayList<>(printout.warnings());
        Consumer<String> doubt = text -> doubts.add(file + ": " + text);
        String clock = clockWords(
                printout.clock(), fit.perSecond(), printout.playedRateHz().orElse(rateHz));
        if (shift != 0 && reading.delayMs().isEmpty()) {
            doubt.accept("its results have a constant delay of " + milliseconds(shift * 1000)
                    + ", which is taken off; --delay 0 leaves it in");
        }
        if (printout.clock() == Clock.SAMPLES
                && fit.perSecond() != printout.playedRateHz().orElse(rateHz)
                && reading.rateHz().isEmpty()) {
            doubt.accept("its samples fit the beats only at " + Decimal.exact(fit.perSecond())
                    + " Hz, so they are read at that rate");
        }
        if (inside.size() < printout.results().size()) {
            doubt.accept(Decimal.grouped(printout.results().size() - inside.size()) + " of its "
                    + Decimal.grouped(printout.results().size()) + " results lie outside " + record.name()
                    + ", and are left out");
        }
        if (fit.drifts()) {
            doubt.accept("its results lie on the beats at first, but only " + Math.round(100 * fit.onBeats())
                    + "% of all do; the device lost samples, or its clock runs at another pace");
        }
        if (!fit.isConvincing() && !spread && beats.length > 0 && !changesOnly(inside)) {
            doubt.accept("only " + Math.round(100 * fit.onBeats()) + "% of its results lie on a beat of "
                    + record.name() + (reading.delayMs().isPresent() ? "" : ", at any constant delay")
                    + "; they may be of another record");
        }
        boolean onlyAlarms =
                !printout.has(CommonLabel.NORMAL) && inside.size() <= 0.8 * beats.length && fit.isConvincing();
        if (onlyAlarms) {
            doubt.accept(
                    "it holds only abnormal results, so the other beats that the desktop knows count as called normal, and the figures for finding beats mean nothing");
        } else if (inside.size() > 100
                && !printout.placesOnly()
                && (!printout.has(CommonLabel.NORMAL)
                        || inside.stream().allMatch(result -> result.label() == CommonLabel.NORMAL))) {
            doubt.accept((printout.has(CommonLabel.NORMAL) ? "all of its results are" : "none of its results is")
                    + " normal; if that is wrong, say with a pattern which field is the label");
        }
        long later = Arrays.stream(beats)
                .filter(beat -> beat > samples[samples.length - 1])
                .count();
        if (later > 0.05 * beats.length + 10 && printout.has(CommonLabel.NORMAL) && !changesOnly(inside)) {
            doubt.accept("its results end at " + ClockTime.format(samples[samples.length - 1] / rateHz, 0)
                    + ", and the " + Decimal.grouped(later) + " later beats of " + record.name() + " count as missed");
        }
        PlacedResults placed = new PlacedResults(
                printout,
                inside,
                samples,
                fit.isConvincing() ? 1000 * fit.delay() : Double.NaN,
                spread,
                clock,
                List.copyOf(doubts));
        return onlyAlarms ? placed.withNormal(beats, Math.round(Comparison.SAME_BEAT_SECONDS * rateHz)) : placed;
    }

    /** Returns a copy in which each of these beats without a result gets a normal one, with no printed line. */
    private PlacedResults withNormal(long[] beats, long reach) {
        NavigableMap<Long, Printout.Result> all = new TreeMap<>();
        IntStream.range(0, samples.length).forEach(i -> all.put(samples[i], results.get(i)));
        Printout.Result silence =
                new Printout.Result(new PrintedLine(0, "", Optional.empty()), 0, CommonLabel.NORMAL, Double.NaN);
        Arrays.stream(beats)
                .filter(beat -> all.subMap(beat - reach, true, beat + reach, true).values().stream()
                        .allMatch(silence::equals))
                .forEach(beat -> all.put(beat, silence));
        return new PlacedResults(
                printout,
                List.copyOf(all.values()),
                all.keySet().stream().mapToLong(sample -> sample).toArray(),
                delayMs,
                false,
                clock,
                doubts);
    }

    static String milliseconds(double ms) {
        return Math.abs(ms) < 10_000 ? Decimal.fixed(ms, 0) + " ms" : Decimal.fixed(ms / 1000, 2) + " s";
    }

    private static String clockWords(Clock stated, double perSecond, double rateHz) {
        return Arrays.stream(Clock.values())
                .filter(clock -> clock.perSecond() == perSecond
                        && (clock == stated || (stated == Clock.UNKNOWN && perSecond != rateHz)))
                .map(Clock::words)
                .findFirst()
                .orElse("samples at " + Decimal.exact(perSecond) + " Hz");
    }

    private static long usualStep(long[] samples) {
        return IntStream.range(1, samples.length)
                .mapToLong(i -> samples[i] - samples[i - 1])
                .sorted()
                .skip(Math.max(0, samples.length - 1) / 2)
                .findFirst()
                .orElse(0);
    }

    private static boolean isEven(long[] samples) {
        long step = usualStep(samples);
        return samples.length > 2
                && IntStream.range(1, samples.length)
                                .filter(i -> Math.abs(samples[i] - samples[i - 1] - step) <= Math.max(1, 0.02 * step))
                                .count()
                        >= 0.9 * (samples.length - 1);
    }

    /** Whether AF and its end alternate, as where firmware prints only the changes of rhythm. */
    private static boolean changesOnly(List<Printout.Result> results) {
        return results.stream().anyMatch(result -> result.label() == CommonLabel.AF)
                && IntStream.range(1, results.size())
                        .allMatch(i -> (results.get(i).label() == CommonLabel.AF)
                                != (results.get(i - 1).label() == CommonLabel.AF));
    }

    /**
     * Returns, for each of these beats, the index of the result whose time holds it, or -1. A result is of the time
     * since the one before, unless the first lies at the record's start or only changes are printed: then it is of the
     * time until the next.
     */
    int[] covering(long[] beats, double rateHz) {
        long step = usualStep(samples);
        boolean changes = changesOnly(results);
        boolean forwards = changes || (spread && samples[0] < step / 4);
        long slack = spread || changes ? 0 : Math.round(Comparison.SAME_BEAT_SECONDS * rateHz);
        double reach = changes ? Double.POSITIVE_INFINITY : spread ? 1.5 * step : Math.max(3.0 * step, 3 * rateHz);
        return Arrays.stream(beats)
                .mapToInt(beat -> {
                    int index = forwards
                            ? Sorted.firstWhere(samples.length, i -> samples[i] > beat) - 1
                            : Sorted.firstWhere(samples.length, i -> samples[i] >= beat - slack);
                    return index >= 0 && index < samples.length && Math.abs(samples[index] - beat) <= reach
                            ? index
                            : -1;
                })
                .toArray();
    }

    /** Whether each result stands for one beat. */
    boolean areBeats() {
        return !spread && !changesOnly(results);
    }

    /**
     * Returns the results as WFDB annotations: the beats, and the episodes of AF. Results of windows go onto the
     * desktop's {@code beats}.
     */
    public AnnotationSet annotations(long[] beats, double rateHz) {
        long[] at = areBeats() ? samples : beats;
        int[] indices = areBeats() ? IntStream.range(0, samples.length).toArray() : covering(beats, rateHz);
        List<Annotation> marks = new ArrayList<>();
        boolean inAf = false;
        for (int beat = 0; beat < at.length; beat++) {
            CommonLabel label = indices[beat] < 0
                    ? CommonLabel.NORMAL
                    : results.get(indices[beat]).label();
            // An ectopic beat does not end an episode.
            if (label == (inAf ? CommonLabel.NORMAL : CommonLabel.AF)) {
                inAf = !inAf;
                marks.add(Annotation.rhythm(at[Math.max(0, beat - 1)], inAf ? Rhythm.AF : Rhythm.SINUS));
            }
            if (indices[beat] >= 0) {
                marks.add(Annotation.of(at[beat], (label == CommonLabel.AF ? BeatClass.N : label.beatClass()).type()));
            }
        }
        if (inAf) {
            marks.add(Annotation.rhythm(at[at.length - 1], Rhythm.SINUS));
        }
        return new AnnotationSet(
                marks.stream()
                        .sorted(Comparator.comparingLong(Annotation::sample))
                        .toList(),
                areBeats()
                        ? doubts
                        : Stream.concat(
                                        doubts.stream(),
                                        Stream.of(
                                                printout.file()
                                                        + ": its results are of stretches of time and are put on the reference's beats, so the figures for finding beats mean nothing"))
                                .toList());
    }

    /** Describes how the file was read, in sentences. */
    public String inWords() {
        List<Printout.Result> printed = results.stream()
                .filter(result -> !result.line().text().isEmpty())
                .toList();
        Map<CommonLabel, Long> counts = printed.stream()
                .collect(Collectors.groupingBy(Printout.Result::label, TreeMap::new, Collectors.counting()));
        return printout.file().getFileName() + " holds " + Decimal.grouped(printed.size())
                + (printout.placesOnly() ? " places of beats, without labels" : " results: ")
                + counts.entrySet().stream()
                        .filter(count -> !printout.placesOnly())
                        .map(count -> Decimal.grouped(count.getValue()) + " "
                                + (count.getKey() == CommonLabel.AF
                                        ? "AF"
                                        : count.getKey().name().toLowerCase(Locale.ROOT)))
                        .collect(Collectors.joining(", "))
                + ". Its times are read as " + clock + "."
                + (areBeats()
                        ? ""
                        : " They are of stretches of time, so each of the desktop's beats takes the label of its stretch.");
    }
}
