package org.beatbench.board.link;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.beatbench.inference.TfliteModel;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.live.LiveListener;
import org.beatbench.signal.detect.live.LiveResult;

/** Encodes the bodies of the START and FEED requests, and decodes the answer to FEED. */
@SuppressWarnings("ByteBufferBackingArray") // FrameCodec.buffer gives each buffer an array of its own.
final class StreamMessages {
    private static final int CHAIN_VALUES = 7;
    private static final int BEAT = 1;
    private static final int RESULT = 2;

    private StreamMessages() {}

    static byte[] start(int modelCrc, int id, Board.Stream stream) {
        TfliteModel model = TfliteModel.parse(Path.of("the model"), stream.model());
        ByteBuffer body = FrameCodec.buffer(9 + Double.BYTES * (9 + CHAIN_VALUES))
                .putInt(modelCrc)
                .putInt(id)
                .put((byte) (stream.chain().kind().ordinal() + 1));
        body.putDouble(stream.rateHz()).putDouble(stream.millivoltsAStep()).putDouble(stream.threshold());
        Stream.of(
                        model.inputs().get(0),
                        model.inputs().get(model.inputs().size() - 1),
                        model.outputs().get(0))
                .map(port -> port.quantisation().orElseThrow())
                .forEach(steps -> body.putDouble(steps.scale()).putDouble(steps.zeroPoint()));
        stream.chain().values().forEach(body::putDouble);
        return body.array();
    }

    /** Returns the body of a FEED request. One without samples ends the stream. */
    static byte[] feed(int id, long first, short[] samples, int from, int count) {
        ByteBuffer body = FrameCodec.buffer(9 + Short.BYTES * count)
                .putInt(id)
                .putInt((int) first)
                .put((byte) (count == 0 ? 1 : 0));
        body.asShortBuffer().put(samples, from, count);
        return body.array();
    }

    /** The answer to FEED: the sample that the board wants next, and the events to pass to a listener. */
    record Fed(long next, List<Consumer<LiveListener>> events) {}

    /**
     * Parses the answer to FEED, whose samples count from {@code origin}. An invalid body causes a
     * {@code BufferUnderflowException} or an {@code IndexOutOfBoundsException}.
     */
    static Fed fed(ByteBuffer body, long origin) {
        LongSupplier sample = () -> origin + Integer.toUnsignedLong(body.getInt());
        long next = sample.getAsLong();
        List<Consumer<LiveListener>> events = new ArrayList<>();
        while (body.hasRemaining()) {
            int kind = body.get();
            BeatClass label = BeatClass.values()[body.get()];
            LiveResult result = new LiveResult(
                    sample.getAsLong(),
                    sample.getAsLong(),
                    sample.getAsLong(),
                    body.getFloat(),
                    label,
                    body.getInt(),
                    Integer.toUnsignedLong(body.getInt()));
            Objects.checkFromToIndex(result.from(), result.to(), next);
            if (kind == BEAT || kind == RESULT) {
                events.add(
                        kind == BEAT ? listener -> listener.beat(result.from()) : listener -> listener.result(result));
            }
        }
        return new Fed(next, events);
    }
}
