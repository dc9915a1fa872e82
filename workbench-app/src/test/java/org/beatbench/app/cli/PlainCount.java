package org.beatbench.app.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.record.EcgRecord;

/**
 * A record's summary counted from its annotations in the plainest way, with none of the product's code for findings.
 */
final class PlainCount {
    private final List<Annotation> marks;
    private final double rate;
    private final long length;
    private final List<Long> beats = new ArrayList<>();
    private final StringBuilder classes = new StringBuilder();
    /**
     * By the beat that ends it: whether an interval has flutter or a shutdown in it, and whether it has AF or atrial
     * flutter.
     */
    private final BitSet broken = new BitSet();

    private final BitSet irregular = new BitSet();

    PlainCount(EcgRecord record) {
        marks = record.annotations("atr").all();
        rate = record.rateHz();
        length = record.length();
        BitSet lost = unreadable();
        lost.or(flutter());
        BitSet atrial = rhythm("(AFIB");
        atrial.or(rhythm("(AFL"));
        for (Annotation mark : marks) {
            int at = "NLRBAaJSejnVErF/fQ".indexOf(mark.symbol());
            if (at >= 0) {
                if (!beats.isEmpty()) {
                    int before = beats.get(beats.size() - 1).intValue();
                    broken.set(
                            beats.size(), !lost.get(before, (int) mark.sample()).isEmpty());
                    irregular.set(
                            beats.size(),
                            !atrial.get(before, (int) mark.sample()).isEmpty());
                }
                beats.add(mark.sample());
                classes.append("NNNNSSSSSSSVVVFPPQ".charAt(at));
            }
        }
    }

    /** The samples from each mark that opens to the next that closes. */
    private BitSet held(Predicate<Annotation> opens, Predicate<Annotation> closes) {
        BitSet samples = new BitSet();
        for (Annotation mark : marks) {
            if (opens.test(mark)) {
                samples.set((int) mark.sample(), (int) length);
            } else if (closes.test(mark)) {
                samples.clear((int) mark.sample(), (int) length);
            }
        }
        return samples;
    }

    BitSet rhythm(String name) {
        return held(
                mark -> mark.symbol().equals("+") && mark.text().equals(name),
                mark -> mark.symbol().equals("+"));
    }

    BitSet unreadable() {
        return held(
                mark -> mark.symbol().equals("~") && (mark.subtype() & 48) == 48,
                mark -> mark.symbol().matches("[~NLRAaJSejVEF/fQ]"));
    }

    BitSet flutter() {
        BitSet samples =
                held(mark -> mark.symbol().equals("["), mark -> mark.symbol().equals("]"));
        samples.or(rhythm("(VFL"));
        return samples;
    }

    static long pieces(BitSet samples) {
        return samples.stream()
                .filter(sample -> sample == 0 || !samples.get(sample - 1))
                .count();
    }

    long beats(String letters) {
        return classes.chars().filter(letter -> letters.indexOf(letter) >= 0).count();
    }

    /** The lengths of the matches among the beats' classes, the longest first. */
    List<Integer> matches(String pattern) {
        String text = IntStream.range(0, beats.size())
                .mapToObj(beat -> (broken.get(beat)
                                        || (beat > 0
                                                && interval(beat) >= 2 * rate
                                                && classes.substring(beat - 1, beat + 1)
                                                        .equals("SS"))
                                ? " "
                                : "")
                        + classes.charAt(beat))
                .collect(Collectors.joining());
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group().length())
                .sorted(Comparator.reverseOrder())
                .toList();
    }

    private long interval(int beat) {
        return beats.get(beat) - beats.get(beat - 1);
    }

    private IntStream whole() {
        return IntStream.range(1, beats.size()).filter(beat -> !broken.get(beat));
    }

    long pauses() {
        return whole().filter(beat -> interval(beat) >= 2 * rate).count();
    }

    double meanRate() {
        return 60 * rate / whole().mapToLong(this::interval).average().orElseThrow();
    }

    DoubleSummaryStatistics tenSecondRates() {
        DoubleSummaryStatistics rates = new DoubleSummaryStatistics();
        for (int first = 0; first < beats.size(); first++) {
            for (int last = first + 1; last < beats.size() && !broken.get(last); last++) {
                if (beats.get(last) - beats.get(first) >= 10 * rate) {
                    rates.accept(60 * rate * (last - first) / (beats.get(last) - beats.get(first)));
                    break;
                }
            }
        }
        return rates;
    }

    /** SDNN, RMSSD and pNN50. */
    double[] variability() {
        IntPredicate normal = beat -> beat > 0
                && !broken.get(beat)
                && !irregular.get(beat)
                && classes.substring(beat - 1, beat + 1).equals("NN")
                && interval(beat) < 2 * rate;
        double[] lengths = whole().filter(normal)
                .mapToDouble(beat -> interval(beat) * 1000 / rate)
                .toArray();
        double[] steps = whole().filter(beat -> normal.test(beat) && normal.test(beat - 1))
                .mapToDouble(beat -> Math.abs(interval(beat) - interval(beat - 1)) * 1000 / rate)
                .toArray();
        double mean = Arrays.stream(lengths).sum() / lengths.length;
        return new double[] {
            lengths.length < 2
                    ? Double.NaN
                    : Math.sqrt(Arrays.stream(lengths)
                                    .map(ms -> (ms - mean) * (ms - mean))
                                    .sum()
                            / (lengths.length - 1)),
            Math.sqrt(Arrays.stream(steps).map(ms -> ms * ms).sum() / steps.length),
            100.0 * Arrays.stream(steps).filter(ms -> ms > 50).count() / steps.length
        };
    }
}
