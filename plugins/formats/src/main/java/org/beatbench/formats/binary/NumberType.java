package org.beatbench.formats.binary;

import java.nio.ByteBuffer;

/** How one number is stored. */
public enum NumberType {
    INT8(1),
    UINT8(1),
    INT16(2),
    UINT16(2),
    INT32(4),
    UINT32(4),
    INT64(8),
    UINT64(8),
    FLOAT32(4),
    FLOAT64(8);

    private final int bytes;

    NumberType(int bytes) {
        this.bytes = bytes;
    }

    public int bytes() {
        return bytes;
    }

    public double get(ByteBuffer from, int at) {
        return switch (this) {
            case INT8 -> from.get(at);
            case UINT8 -> Byte.toUnsignedInt(from.get(at));
            case INT16 -> from.getShort(at);
            case UINT16 -> from.getChar(at);
            case INT32 -> from.getInt(at);
            case UINT32 -> (double) Integer.toUnsignedLong(from.getInt(at));
            case INT64, UINT64 -> (double) from.getLong(at);
            case FLOAT32 -> plausible(from.getFloat(at));
            case FLOAT64 -> plausible(from.getDouble(at));
        };
    }

    /** Returns the value, or NaN if it is infinite or larger than any measurement. */
    public static double plausible(double value) {
        return Math.abs(value) < 1e30 ? value : Double.NaN;
    }
}
