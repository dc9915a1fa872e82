package org.beatbench.signal.detect.stored;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.LongBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.Hints;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.quality.LeadQuality;
import org.beatbench.signal.detect.quality.Screening;
import org.beatbench.signal.explain.Explanation;
import org.beatbench.signal.record.Signal;

/** Reads what a {@link Packer} of the same build wrote. */
final class Unpacker {
    private final ByteBuffer bytes;

    Unpacker(ByteBuffer bytes) {
        this.bytes = bytes;
    }

    /** Reads a count, and returns the bytes of that many values, which it skips. */
    private ByteBuffer next(int size) {
        int length = Math.multiplyExact(bytes.getInt(), size);
        ByteBuffer part = bytes.slice(bytes.position(), length);
        bytes.position(bytes.position() + length);
        return part;
    }

    private long[] longs() {
        LongBuffer part = next(Long.BYTES).asLongBuffer();
        long[] values = new long[part.remaining()];
        part.get(values);
        return values;
    }

    private float[] floats() {
        FloatBuffer part = next(Float.BYTES).asFloatBuffer();
        float[] values = new float[part.remaining()];
        part.get(values);
        return values;
    }

    private <T> List<T> list(Supplier<T> item) {
        List<T> items = new ArrayList<>();
        for (int count = bytes.getInt(); count > 0; count--) {
            items.add(item.get());
        }
        return List.copyOf(items);
    }

    private List<String> texts() {
        return list(() -> StandardCharsets.UTF_8.decode(next(1)).toString());
    }

    private Periods periods() {
        long[] ends = longs();
        return Periods.of(IntStream.range(0, ends.length / 2)
                .mapToObj(index -> new Periods.Period(ends[2 * index], ends[2 * index + 1])));
    }

    /** Reads beats into the leads of {@code bare}. {@code leads} gives any lead of the record by its index. */
    LeadBeats beats(LeadBeats bare, IntFunction<Signal> leads) {
        long[] samples = longs();
        return new LeadBeats(
                bare.lead(),
                bare.second(),
                samples,
                list(() -> screening(leads)).stream().findFirst(),
                Hints.NONE);
    }

    private Screening screening(IntFunction<Signal> leads) {
        return new Screening(
                periods(),
                periods(),
                periods(),
                periods(),
                list(() -> {
                    int lead = bytes.getInt();
                    return new Screening.Detour(lead, leads.apply(lead), periods());
                }),
                reasons(),
                texts());
    }

    private NavigableMap<Long, String> reasons() {
        long[] starts = longs();
        NavigableMap<Long, String> reasons = new TreeMap<>();
        texts().forEach(reason -> reasons.put(starts[reasons.size()], reason));
        return reasons;
    }

    BeatScores scores(IntFunction<List<Explanation>> explainer) {
        float[] scores = floats();
        ByteBuffer labels = next(1);
        BeatClass[] classes = BeatClass.values();
        BeatClass[] flaggedAs = new BeatClass[labels.remaining()];
        Arrays.setAll(flaggedAs, beat -> classes[labels.get(beat)]);
        Map<String, float[]> details = new LinkedHashMap<>();
        texts().forEach(column -> details.put(column, floats()));
        return new BeatScores(
                scores,
                flaggedAs,
                details,
                Arrays.stream(longs()).mapToDouble(Double::longBitsToDouble).findFirst(),
                explainer,
                texts());
    }

    LeadQuality quality() {
        return new LeadQuality(periods(), periods());
    }
}
