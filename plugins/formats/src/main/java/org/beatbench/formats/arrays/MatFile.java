package org.beatbench.formats.arrays;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.beatbench.formats.binary.Bytes;
import org.beatbench.formats.binary.NumberType;
import org.beatbench.formats.binary.StoredNumbers;
import org.beatbench.signal.record.FileStart;

/**
 * Reads MATLAB's files of level 4 and level 5, which are those up to version 7. It notes where each array lies and
 * reads it by window. MFL, the library for these files, would allocate whatever size a damaged file announces.
 */
final class MatFile {
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int CELL = 1;
    private static final int STRUCTURE = 2;
    private static final int CHARACTERS = 4;
    private static final int FIRST_NUMERIC = 6;
    private static final int LAST_NUMERIC = 15;
    private static final int COMPLEX = 0x800;
    private static final int DEEPEST = 8;
    private static final int LONGEST_TEXT = 1 << 14;
    private static final int MOST_CELLS = 512;

    private static final List<NumberType> LEVEL_4_TYPES = List.of(
            NumberType.FLOAT64,
            NumberType.FLOAT32,
            NumberType.INT32,
            NumberType.INT16,
            NumberType.UINT16,
            NumberType.UINT8);

    /** The number types by their level 5 code. The last two are UTF-8 and UTF-16 text. */
    private static final Map<Integer, NumberType> TYPES = Map.ofEntries(
            Map.entry(1, NumberType.INT8),
            Map.entry(2, NumberType.UINT8),
            Map.entry(3, NumberType.INT16),
            Map.entry(4, NumberType.UINT16),
            Map.entry(5, NumberType.INT32),
            Map.entry(6, NumberType.UINT32),
            Map.entry(7, NumberType.FLOAT32),
            Map.entry(9, NumberType.FLOAT64),
            Map.entry(12, NumberType.INT64),
            Map.entry(13, NumberType.UINT64),
            Map.entry(16, NumberType.UINT8),
            Map.entry(17, NumberType.UINT16));

    /** A tagged piece of a level 5 file, and where the next one begins. */
    private record Element(Bytes bytes, int type, long offset, long size, long next) {}

    private final Path file;
    private final ByteOrder order;
    private final List<Variable> variables = new ArrayList<>();
    private long room = Bytes.MOST_UNPACKED;
    private int seen;

    private MatFile(Path file, ByteOrder order) {
        this.file = file;
        this.order = order;
    }

    static boolean isLevel5(FileStart start) {
        return start.has(124, "\0\1IM") || start.has(124, "\1\0MI");
    }

    /**
     * Whether a file begins as level 4 does. It has no mark, but five numbers with few possible values and then a name.
     */
    static boolean isLevel4(FileStart start) {
        return start.letters()
                .matches("(?s)([\\x00\\x01\\x0A\\x0B\\x14\\x1E\\x28\\x32\\x33]\\x00{3}.{8}\\x00{4}[\\x02-\\x40]\\x00{3}"
                        + "|\\x00\\x00[\\x03\\x04].{9}\\x00{7}[\\x02-\\x40])[A-Za-z]\\w{0,62}\\x00.*");
    }

    static List<Variable> read(Path file, FileStart start) throws IOException {
        Bytes bytes = Bytes.of(file);
        boolean big = isLevel5(start) ? start.has(126, "MI") : start.letters().charAt(2) != 0;
        MatFile mat = new MatFile(file, big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (long at = isLevel5(start) ? 128 : 0; at + 20 <= bytes.size(); ) {
            at = isLevel5(start) ? mat.topElement(bytes, at) : mat.level4Matrix(bytes, at);
        }
        return mat.variables;
    }

    private long level4Matrix(Bytes bytes, long at) throws IOException {
        ByteBuffer head = bytes.read(at, 20, order);
        int kind = head.getInt(0) % 1000;
        List<Long> shape = List.of((long) head.getInt(4), (long) head.getInt(8));
        int nameBytes = head.getInt(16);
        count();
        if (kind < 0
                || kind / 10 >= LEVEL_4_TYPES.size()
                || shape.get(0) < 0
                || shape.get(1) < 0
                || nameBytes < 1
                || nameBytes > 256) {
            throw damaged(at);
        }
        NumberType type = LEVEL_4_TYPES.get(kind / 10);
        long offset = at + 20 + nameBytes;
        long size = Math.min(shape.get(0) * shape.get(1), bytes.size()) * type.bytes();
        if (head.getInt(12) == 0 && kind % 10 < 2) {
            add(bytes.text(at + 20, nameBytes), shape, kind % 10 == 1, new Element(bytes, 0, offset, size, 0), type);
        }
        return offset + size * (head.getInt(12) == 0 ? 1 : 2);
    }

    private long topElement(Bytes bytes, long at) throws IOException {
        Element element = element(bytes, at);
        if (element.type != COMPRESSED) {
            matrix(element, Optional.empty(), 0);
            return element.next;
        }
        Bytes inflated = bytes.inflated(element.offset, element.size, false);
        room -= inflated.size();
        if (room < 0) {
            throw Bytes.overTheLimit();
        }
        matrix(element(inflated, 0), Optional.empty(), 0);
        return element.offset + element.size;
    }

    private Element element(Bytes bytes, long at) throws IOException {
        ByteBuffer tag = bytes.read(at, 8, order);
        int word = tag.getInt();
        // A small element has its size in the upper half of the first word, and its bytes in the second.
        if (word >>> 16 != 0) {
            return new Element(bytes, word & 0xFFFF, at + 4, Math.min(4, word >>> 16), at + 8);
        }
        long size = Integer.toUnsignedLong(tag.getInt());
        return new Element(bytes, word, at + 8, size, at + 8 + (size + 7) / 8 * 8);
    }

    private void matrix(Element whole, Optional<String> given, int depth) throws IOException {
        count();
        if (whole.type != MATRIX) {
            throw damaged(whole.offset);
        }
        if (whole.size == 0 || depth > DEEPEST) {
            return;
        }
        Bytes bytes = whole.bytes;
        Element flags = element(bytes, whole.offset);
        int word = bytes.read(flags.offset, 4, order).getInt();
        int kind = word & 0xFF;
        boolean numeric = kind >= FIRST_NUMERIC && kind <= LAST_NUMERIC && (word & COMPLEX) == 0;
        if (!numeric && kind != CELL && kind != STRUCTURE && kind != CHARACTERS) {
            return;
        }
        Element sizes = element(bytes, flags.next);
        List<Long> shape = new ArrayList<>();
        for (ByteBuffer all = bytes.read(sizes.offset, Math.min(128, sizes.size), order); all.remaining() >= 4; ) {
            shape.add(Integer.toUnsignedLong(all.getInt()));
        }
        Element own = element(bytes, sizes.next);
        String name = given.orElse(bytes.text(own.offset, (int) Math.min(256, own.size)));
        double count = shape.stream().mapToDouble(Long::doubleValue).reduce(1, (one, other) -> one * other);
        if (name.isEmpty() || count == 0) {
            return;
        }
        if (kind == CELL) {
            long at = own.next;
            for (int index = 0; count <= MOST_CELLS && index < count; index++) {
                Element cell = element(bytes, at);
                matrix(cell, Optional.of(count == 1 ? name : name + "{" + (index + 1) + "}"), depth + 1);
                at = cell.next;
            }
        } else if (kind == STRUCTURE) {
            fields(element(bytes, own.next), name, count <= MOST_CELLS ? (int) count : 0, depth);
        } else {
            Element values = element(bytes, own.next);
            NumberType type = TYPES.get(values.type);
            if (type != null) {
                add(name, shape, kind == CHARACTERS, values, type);
            }
        }
    }

    private void fields(Element nameWidth, String name, int count, int depth) throws IOException {
        Bytes bytes = nameWidth.bytes;
        int width = bytes.read(nameWidth.offset, 4, order).getInt();
        Element names = element(bytes, nameWidth.next);
        long at = names.next;
        for (int index = 0; width > 0 && width <= 256 && index < count; index++) {
            for (long field = 0; field < names.size / width; field++) {
                Element value = element(bytes, at);
                String owner = count == 1 ? name : name + "(" + (index + 1) + ")";
                matrix(value, Optional.of(owner + "." + bytes.text(names.offset + field * width, width)), depth + 1);
                at = value.next;
            }
        }
    }

    private void add(String name, List<Long> shape, boolean text, Element values, NumberType type) {
        long held = Math.max(0, Math.min(values.size, values.bytes.size() - values.offset)) / type.bytes();
        StoredNumbers.Strided elements =
                new StoredNumbers.Strided(file, values.bytes, values.offset, type.bytes(), held, type, order);
        if (!text) {
            variables.add(Variable.Numbers.stored(name, shape, true, elements));
        } else if (held <= LONGEST_TEXT && !shape.isEmpty() && shape.get(0) <= held) {
            variables.add(text(name, shape.get(0).intValue(), elements.read(0, held)));
        }
    }

    /** Makes a text variable of a character array, which MATLAB stores column by column. */
    static Variable text(String name, int rows, double[] letters) {
        List<StringBuilder> lines =
                Stream.generate(StringBuilder::new).limit(rows).toList();
        for (int at = 0; rows > 0 && at < letters.length; at++) {
            lines.get(at % rows).append((char) letters[at]);
        }
        return new Variable.Text(
                name,
                lines.stream()
                        .map(line -> line.toString().replace("\0", "").strip())
                        .toList());
    }

    private void count() throws IOException {
        if (++seen > Variable.MOST) {
            throw new IOException("is over the limit of 10,000 arrays");
        }
    }

    private static IOException damaged(long at) {
        return new IOException("is damaged near byte " + at);
    }
}
