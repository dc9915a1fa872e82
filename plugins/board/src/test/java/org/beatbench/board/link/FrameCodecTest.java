package org.beatbench.board.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FrameCodecTest {
    @Test
    void aFrameIsTheOneThatTheProtocolsPageShows() {
        // The CRC is zlib's of these six bytes.
        assertThat(HexFormat.of().formatHex(FrameCodec.encode(new byte[] {1, 1, 7, 0, 0, 0})))
                .isEqualTo("00040101070101050f6329da00");
    }

    @Test
    void messagesComeBackAndNoChangedBitPasses() {
        Random random = new Random(1);
        for (int length = 1; length < 800; length++) {
            byte[] message = new byte[length];
            int zeros = random.nextInt(3);
            IntStream.range(0, length)
                    .forEach(i -> message[i] =
                            (byte) (zeros == 0 ? 1 + random.nextInt(255) : random.nextInt(zeros == 1 ? 256 : 2)));
            byte[] wire = FrameCodec.encode(message);
            byte[] inner = Arrays.copyOfRange(wire, 1, wire.length - 1);
            assertThat(inner).doesNotContain(0);
            assertThat(FrameCodec.decode(inner)).hasValue(ByteBuffer.wrap(message));
            inner[random.nextInt(inner.length)] ^= (byte) (1 << random.nextInt(8));
            assertThat(FrameCodec.decode(inner)).isEmpty();
        }
    }

    @Test
    void textBetweenFramesIsTheLogWithoutItsControlCodes() {
        List<String> log = new ArrayList<>();
        Incoming incoming = new Incoming(log::add);
        for (byte[] part : List.of(
                "\033[0;32mI (31) boot: 25 °C\033[0m\r\nsecond\n".getBytes(StandardCharsets.UTF_8),
                FrameCodec.encode(new byte[] {1, 2}))) {
            incoming.take(part, part.length);
        }
        assertThat(log).containsExactly("I (31) boot: 25 °C", "second");
        assertThat(incoming.next()).hasValue(ByteBuffer.wrap(new byte[] {1, 2}));
    }
}
