package org.beatbench.board.link;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32;

/** Encodes and decodes frames. A frame is a message and its CRC-32, COBS-encoded between two zero bytes. */
final class FrameCodec {
    /** The greatest length in bytes of a message with its CRC. */
    static final int LIMIT = 1 << 16;

    static final int CRC_BYTES = 4;
    private static final int FULL_BLOCK = 255;

    private FrameCodec() {}

    static ByteBuffer buffer(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }

    static int crc(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    /** Returns the most bytes that the frame of a message can have. */
    static int longest(int messageBytes) {
        return messageBytes + CRC_BYTES + (messageBytes + CRC_BYTES) / (FULL_BLOCK - 1) + 3;
    }

    static byte[] encode(byte[] message) {
        byte[] plain = buffer(message.length + CRC_BYTES)
                .put(message)
                .putInt(crc(message, message.length))
                .array();
        byte[] wire = new byte[longest(message.length)];
        int block = 1;
        int end = 2;
        for (byte value : plain) {
            if (value != 0) {
                wire[end++] = value;
            }
            if (value == 0 || end - block == FULL_BLOCK) {
                wire[block] = (byte) (end - block);
                block = end++;
            }
        }
        wire[block] = (byte) (end - block);
        return Arrays.copyOf(wire, end + 1);
    }

    /**
     * Decodes the bytes that stood between two zeros, and returns the message, or empty if they are no intact frame.
     */
    static Optional<ByteBuffer> decode(byte[] wire) {
        byte[] bytes = new byte[wire.length];
        ByteBuffer plain = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at < wire.length; ) {
            int block = wire[at] & 0xFF;
            if (block == 0 || at + block > wire.length) {
                return Optional.empty();
            }
            plain.put(wire, at + 1, block - 1);
            at += block;
            if (block < FULL_BLOCK && at < wire.length) {
                plain.put((byte) 0);
            }
        }
        int length = plain.position() - CRC_BYTES;
        return length > 0 && plain.getInt(length) == crc(bytes, length)
                ? Optional.of(plain.position(0).limit(length))
                : Optional.empty();
    }
}
