package org.beatbench.board.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.beatbench.board.Builds;
import org.beatbench.board.emulate.EmulatedChip;
import org.beatbench.board.emulate.Emulator;
import org.beatbench.detectors.CardedClassifier;
import org.beatbench.detectors.af.WindowAf;
import org.beatbench.detectors.autoencoder.Autoencoder;
import org.beatbench.detectors.matchedfilter.MatchedFilter;
import org.beatbench.signal.Progress;
import org.beatbench.signal.Tier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag(Tier.FIRMWARE)
class StreamRequestsTest {
    @Test
    void spoiltSettingsAndWildSamplesNeverUpsetTheFirmware() {
        Random random = new Random(1);
        double[] wild = {0, -1, 0.5, 1, 2, 5, 64, 100, 300, 511, 1000, 1e9, Double.NaN, Double.POSITIVE_INFINITY};
        int started = 0;
        try (Emulator emulator = new Emulator(EmulatedChip.HOST, Builds.sanitised());
                Link link = new Link(emulator.port(), Board.USUAL_BAUD, line -> {}, Progress.NONE, () -> {})) {
            for (CardedClassifier classifier :
                    List.of(new MatchedFilter(), new WindowAf.Of25(), new Autoencoder.Dense())) {
                byte[] model = classifier.carded().model().bytes();
                new Conversation(emulator.port(), link).load(model, Progress.NONE);
                for (int id = 1; id <= 80; id++) {
                    byte[] start = StreamMessages.start(
                            FrameCodec.crc(model, model.length),
                            id,
                            new Board.Stream(
                                    model, classifier.chain().orElseThrow(), 100 + random.nextInt(901), 0.005, 0.5f));
                    ByteBuffer.wrap(start)
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .putDouble(9 + 8 * random.nextInt(16), wild[random.nextInt(wild.length)]);
                    int refusal = link.ask(Link.Type.START, start).error();
                    assertThat(refusal).isIn(0, 13);
                    started += refusal == 0 ? 1 : 0;
                    long next = 0;
                    for (int packet = 0; packet <= 4; packet++) {
                        short[] samples = new short[packet == 4 ? 0 : 1500];
                        IntStream.range(0, samples.length)
                                .forEach(i -> samples[i] = random.nextInt(60) > 0
                                        ? 0
                                        : random.nextInt(9) > 0 ? (short) random.nextInt() : Short.MIN_VALUE);
                        Link.Reply reply =
                                link.ask(Link.Type.FEED, StreamMessages.feed(id, next, samples, 0, samples.length));
                        assertThat(reply.error()).isEqualTo(refusal == 0 ? 0 : 12);
                        next = refusal == 0
                                ? StreamMessages.fed(reply.body(), 0).next()
                                : 0;
                    }
                }
            }
        }
        assertThat(started).isBetween(60, 200);
    }
}
