package org.beatbench.signal.detect.stored;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beatbench.signal.Periods;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.Hints;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.quality.LeadQuality;

/** Turns the parts of a result into bytes, which {@link Unpacker} reads in the same order. */
final class Packer {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    private Packer put(int size, Consumer<ByteBuffer> content) {
        ByteBuffer buffer = ByteBuffer.allocate(size);
        content.accept(buffer);
        bytes.writeBytes(buffer.array());
        return this;
    }

    Packer count(int count) {
        return put(Integer.BYTES, buffer -> buffer.putInt(count));
    }

    Packer longs(long... values) {
        return count(values.length)
                .put(values.length * Long.BYTES, buffer -> buffer.asLongBuffer().put(values));
    }

    Packer floats(float[] values) {
        return count(values.length)
                .put(
                        values.length * Float.BYTES,
                        buffer -> buffer.asFloatBuffer().put(values));
    }

    Packer bytes(byte[] values) {
        count(values.length).bytes.writeBytes(values);
        return this;
    }

    Packer texts(Collection<String> texts) {
        count(texts.size());
        texts.forEach(text -> bytes(text.getBytes(StandardCharsets.UTF_8)));
        return this;
    }

    Packer periods(Periods periods) {
        return longs(periods.all().stream()
                .flatMapToLong(period -> LongStream.of(period.from(), period.to()))
                .toArray());
    }

    Packer beats(LeadBeats beats) {
        longs(beats.samples()).count(beats.screening().isPresent() ? 1 : 0);
        beats.screening().ifPresent(screening -> {
            Stream.of(screening.unreadable(), screening.fibrillation(), screening.poor(), screening.flat())
                    .forEach(this::periods);
            count(screening.detours().size());
            screening.detours().forEach(detour -> count(detour.lead()).periods(detour.periods()));
            longs(screening.reasons().keySet().stream()
                    .mapToLong(Long::longValue)
                    .toArray());
            texts(screening.reasons().values()).texts(screening.warnings());
        });
        return this;
    }

    Packer hints(Hints hints) {
        return longs(hints.bySample().entrySet().stream()
                .flatMapToLong(
                        hint -> LongStream.of(hint.getKey(), hint.getValue().ordinal()))
                .toArray());
    }

    Packer scores(BeatScores scores) {
        byte[] labels = new byte[scores.flaggedAs().length];
        for (int beat = 0; beat < labels.length; beat++) {
            labels[beat] = (byte) scores.flaggedAs()[beat].ordinal();
        }
        floats(scores.scores()).bytes(labels).texts(scores.details().keySet());
        scores.details().values().forEach(this::floats);
        return longs(scores.recordThreshold().stream()
                        .mapToLong(Double::doubleToRawLongBits)
                        .toArray())
                .texts(scores.doubts());
    }

    Packer quality(LeadQuality quality) {
        return periods(quality.poor()).periods(quality.unreadable());
    }

    byte[] toBytes() {
        return bytes.toByteArray();
    }
}
