package org.beatbench.formats.clinical;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.beatbench.formats.binary.Bytes;
import org.beatbench.formats.binary.NumberType;
import org.beatbench.formats.binary.StoredNumbers;
import org.beatbench.formats.text.lines.Cells;

/** A DICOM data set (PS3.5). It keeps where each value lies, and reads only those that are asked for. */
final class DicomSet {
    private static final int ITEM = 0xFFFEE000;
    private static final int ITEM_END = 0xFFFEE00D;
    private static final int SEQUENCE_END = 0xFFFEE0DD;
    private static final long UNDEFINED = 0xFFFFFFFFL;
    private static final int DEEPEST = 16;
    private static final int MOST_ELEMENTS = 500_000;
    private static final int LONGEST_TEXT = 256;

    /** The value representations whose length has 32 bits. */
    private static final Set<String> LONG_FORMS = Set.of("OB OD OF OL OV OW SQ SV UC UN UR UT UV".split(" "));

    /** Where a value lies. {@code length} is what the file announces, which may be more than it holds. */
    record Value(long offset, long length, boolean explicit) {}

    private final Bytes bytes;
    private final ByteOrder order;
    private final Map<Integer, Value> values = new HashMap<>();
    private int elements;
    private long end;

    private DicomSet(Bytes bytes, ByteOrder order) {
        this.bytes = bytes;
        this.order = order;
    }

    /** Parses the data set of a file, which may lack the preamble and the meta group. */
    static DicomSet of(Bytes bytes) throws IOException {
        long first = bytes.size() > 132 && bytes.text(128, 4).equals("DICM") ? 132 : 0;
        DicomSet meta = new DicomSet(bytes, ByteOrder.LITTLE_ENDIAN);
        meta.end = first;
        while (bytes.read(meta.end, 2, meta.order).getChar() == 2) {
            meta.element(true, 0);
        }
        String syntax = meta.text(0x00020010);
        Bytes body = bytes;
        long from = meta.end;
        if (syntax.equals("1.2.840.10008.1.2.1.99")) {
            body = bytes.inflated(from, bytes.size(), true);
            from = 0;
        }
        // Some files are not in the syntax that they name, so the first element decides.
        return new DicomSet(body, syntax.equals("1.2.840.10008.1.2.2") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .parsed(from, body.size(), body.text(from + 4, 2).matches("[A-Z]{2}"), 0);
    }

    private DicomSet parsed(long from, long to, boolean explicit, int depth) throws IOException {
        for (end = from; end + 8 <= Math.min(to, bytes.size()); ) {
            if (tagAt(end) == ITEM_END) {
                end += 8;
                break;
            }
            element(explicit, depth);
        }
        return this;
    }

    private int tagAt(long place) throws IOException {
        ByteBuffer tag = bytes.read(place, 4, order);
        return tag.getChar() << 16 | tag.getChar();
    }

    private long lengthAt(long place) throws IOException {
        return Integer.toUnsignedLong(bytes.read(place, 4, order).getInt());
    }

    private void element(boolean explicit, int depth) throws IOException {
        int tag = tagAt(end);
        String form = explicit ? bytes.text(end + 4, 2) : "";
        boolean wide = LONG_FORMS.contains(form);
        long length = !explicit
                ? lengthAt(end + 4)
                : wide ? lengthAt(end + 8) : bytes.read(end + 6, 2, order).getChar();
        Value value = new Value(end + (wide ? 12 : 8), length, explicit && !form.equals("UN"));
        values.put(tag, value);
        elements++;
        end = length == UNDEFINED
                ? walk(value, depth + 1, item -> elements += 1 + item.elements)
                : value.offset + length;
        if (elements > MOST_ELEMENTS) {
            throw new IOException("is over the limit of 500,000 elements");
        }
    }

    /**
     * Gives each item of a sequence to {@code each}, and returns where the sequence ends, which is past the file if it
     * is never closed.
     */
    private long walk(Value sequence, int depth, Consumer<DicomSet> each) throws IOException {
        long at = sequence.offset;
        long limit = sequence.length == UNDEFINED ? bytes.size() : Math.min(bytes.size(), at + sequence.length);
        for (int count = 0; at + 8 <= limit; count++) {
            int tag = tagAt(at);
            if (tag == SEQUENCE_END) {
                return at + 8;
            }
            if (tag != ITEM || depth > DEEPEST || count > MOST_ELEMENTS) {
                throw new IOException("has a damaged sequence at byte " + at);
            }
            long length = lengthAt(at + 4);
            DicomSet item = new DicomSet(bytes, order)
                    .parsed(at + 8, length == UNDEFINED ? limit : at + 8 + length, sequence.explicit, depth);
            each.accept(item);
            at = length == UNDEFINED ? item.end : at + 8 + length;
        }
        return sequence.length == UNDEFINED ? bytes.size() + 1 : at;
    }

    /** Whether the file ends inside one of this set's values. */
    boolean isCutShort() {
        return end > bytes.size();
    }

    boolean has(int tag) {
        return values.containsKey(tag);
    }

    List<DicomSet> items(int tag) throws IOException {
        List<DicomSet> items = new ArrayList<>();
        Value sequence = values.get(tag);
        if (sequence != null) {
            walk(sequence, 1, items::add);
        }
        return items;
    }

    /** Returns a value as text; "" if it is absent. */
    String text(int tag) throws IOException {
        Value value = values.get(tag);
        return value == null ? "" : bytes.text(value.offset, (int) Math.min(LONGEST_TEXT, value.length));
    }

    /** Returns a number that is stored as text; {@code otherwise} if it is absent, and NaN if it is no number. */
    double decimal(int tag, double otherwise) throws IOException {
        return text(tag).isEmpty() ? otherwise : Cells.number(text(tag));
    }

    /** Returns a number that is stored in binary; NaN if it is absent. */
    double binary(int tag, NumberType type) throws IOException {
        Value value = values.get(tag);
        return value == null || value.length < type.bytes()
                ? Double.NaN
                : type.get(bytes.read(value.offset, type.bytes(), order), 0);
    }

    /** Returns one of the {@code count} series that are interleaved in a value, as far as the file holds it. */
    StoredNumbers series(Path file, int tag, NumberType type, int index, int count, long most) {
        Value value = values.getOrDefault(tag, new Value(0, 0, true));
        long stride = (long) type.bytes() * count;
        long held = Math.max(0, Math.min(value.length, bytes.size() - value.offset)) / stride;
        return new StoredNumbers.Strided(
                file, bytes, value.offset + (long) index * type.bytes(), stride, Math.min(most, held), type, order);
    }
}
