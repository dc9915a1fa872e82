package org.beatbench.formats.clinical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.beatbench.formats.binary.StoredNumbers;

/**
 * Puts together strips that each have some leads for some time, as machines that record three leads at a time store
 * them.
 */
final class Strips {
    private static final double LONGEST_SECONDS = 14 * 86_400;
    private static final int MOST = 10_000;

    private record Placed(long first, ClinicalRecord.Channel channel) {}

    private final Map<String, List<Placed>> byLead = new LinkedHashMap<>();
    private double rateHz = Double.NaN;
    private double firstSeconds;
    private int count;
    private int leftOut;

    /**
     * Adds a strip. The first sets the rate and the start; a later one is left out if it has another rate or scale, or
     * overlaps an earlier strip of the same lead.
     */
    void add(double stripRateHz, double seconds, List<ClinicalRecord.Channel> channels) {
        if (count++ == 0) {
            rateHz = stripRateHz;
            firstSeconds = seconds;
        }
        double since = count == 1 || (Double.isNaN(seconds) && Double.isNaN(firstSeconds)) ? 0 : seconds - firstSeconds;
        long first = Math.round(since * rateHz);
        List<String> keys = IntStream.range(0, channels.size())
                .mapToObj(at -> keyOf(channels, at))
                .toList();
        boolean fits = count == 1
                || (count <= MOST
                        && stripRateHz == rateHz
                        && since >= 0
                        && since < LONGEST_SECONDS
                        && IntStream.range(0, channels.size())
                                .allMatch(at -> follows(keys.get(at), first, channels.get(at))));
        for (int at = 0; fits && at < channels.size(); at++) {
            byLead.computeIfAbsent(keys.get(at), absent -> new ArrayList<>()).add(new Placed(first, channels.get(at)));
        }
        leftOut += fits ? 0 : 1;
    }

    /** Returns a lead's name with a count, so that two leads of one name in a strip are kept apart. */
    private static String keyOf(List<ClinicalRecord.Channel> channels, int index) {
        String name = channels.get(index).lead().name();
        return name + " "
                + channels.subList(0, index).stream()
                        .filter(other -> other.lead().name().equals(name))
                        .count();
    }

    private boolean follows(String key, long first, ClinicalRecord.Channel channel) {
        List<Placed> earlier = byLead.getOrDefault(key, List.of());
        Placed last = earlier.isEmpty() ? null : earlier.get(earlier.size() - 1);
        return last == null
                || (last.channel.lead().equals(channel.lead())
                        && last.first + last.channel.samples().length() <= first);
    }

    double rateHz() {
        return rateHz;
    }

    List<String> warnings() {
        return leftOut == 0
                ? List.of()
                : List.of(leftOut + " of its " + count + " groups of leads " + (leftOut == 1 ? "is" : "are")
                        + " left out, since the rate, the scale or the time does not fit the first group's");
    }

    List<ClinicalRecord.Channel> channels() {
        return byLead.values().stream()
                .map(parts -> new ClinicalRecord.Channel(
                        parts.get(0).channel.lead(),
                        new Joined(parts),
                        parts.get(0).channel.missing()))
                .toList();
    }

    private record Joined(List<Placed> parts) implements StoredNumbers {
        @Override
        public long length() {
            Placed last = parts.get(parts.size() - 1);
            return last.first + last.channel.samples().length();
        }

        @Override
        public double[] read(long from, long to) {
            double[] values = new double[Math.toIntExact(to - from)];
            Arrays.fill(values, Double.NaN);
            for (Placed part : parts) {
                long first = Math.max(from, part.first);
                long end = Math.min(to, part.first + part.channel.samples().length());
                if (first < end) {
                    double[] own = part.channel.samples().read(first - part.first, end - part.first);
                    System.arraycopy(own, 0, values, (int) (first - from), own.length);
                }
            }
            return values;
        }
    }
}
