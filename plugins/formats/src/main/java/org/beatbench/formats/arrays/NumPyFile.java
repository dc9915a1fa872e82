package org.beatbench.formats.arrays;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.beatbench.formats.binary.Bytes;
import org.beatbench.formats.binary.NumberType;
import org.beatbench.formats.binary.StoredNumbers;
import org.beatbench.signal.BadInputException;

/** Reads NumPy's .npy arrays, and the .npz archives of them. Nothing is ever unpickled. */
final class NumPyFile {
    static final String MARK = "\u0093NUMPY";
    private static final int LONGEST_HEADER = 1 << 16;
    private static final int MOST_TEXTS = 512;
    private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\(((?:\\d{1,15}L?,?\\s*){0,32})\\)");
    private static final Pattern PLAIN = Pattern.compile("'descr':\\s*'([<>|=])(\\w)(\\d{0,5})[^']*'");
    private static final Pattern FIELD = Pattern.compile("\\('([^']*)',\\s*'([<>|=])(\\w)(\\d{0,5})[^']*'(,)?");
    private static final Map<String, NumberType> TYPES = Map.of(
            "i1", NumberType.INT8,
            "u1", NumberType.UINT8,
            "i2", NumberType.INT16,
            "u2", NumberType.UINT16,
            "i4", NumberType.INT32,
            "u4", NumberType.UINT32,
            "i8", NumberType.INT64,
            "u8", NumberType.UINT64,
            "f4", NumberType.FLOAT32,
            "f8", NumberType.FLOAT64);

    private NumPyFile() {}

    static List<Variable> array(Path file) throws IOException {
        List<Variable> variables = read(file, "", Bytes.of(file));
        if (variables.isEmpty()) {
            throw new BadInputException(
                    file,
                    "holds Python objects, or complex or 16-bit floats; save the signal as whole numbers, float32 or float64");
        }
        return variables;
    }

    static List<Variable> archive(Path file) throws IOException {
        List<Variable> variables = new ArrayList<>();
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            if (zip.size() > Variable.MOST) {
                throw new IOException("is over the limit of 10,000 arrays");
            }
            long room = Bytes.MOST_UNPACKED;
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().endsWith(".npy")) {
                    Bytes bytes = Bytes.copied(zip.getInputStream(entry), room);
                    room -= bytes.size();
                    variables.addAll(read(file, entry.getName().replaceFirst("\\.npy$", ""), bytes));
                }
            }
        } catch (ZipException e) {
            throw new BadInputException(file, "the archive is cut short or damaged", e);
        }
        return variables;
    }

    /** Reads one .npy array as variables; there are none for a type that is no number or text. */
    private static List<Variable> read(Path file, String name, Bytes bytes) throws IOException {
        ByteBuffer start = bytes.read(0, 12, ByteOrder.LITTLE_ENDIAN);
        int first = start.get(6) == 1 ? 10 : 12;
        long length = first == 10 ? start.getChar(8) : Integer.toUnsignedLong(start.getInt(8));
        String header = bytes.text(first, (int) Math.min(LONGEST_HEADER, length));
        Matcher sizes = SHAPE.matcher(header);
        if (!bytes.text(0, 6).equals(MARK) || length > LONGEST_HEADER || !sizes.find()) {
            throw new BadInputException(file, "the header of its NumPy array is damaged");
        }
        List<Long> shape = Pattern.compile("\\d{1,15}")
                .matcher(sizes.group(1))
                .results()
                .map(size -> Long.parseLong(size.group()))
                .toList();
        Matcher plain = PLAIN.matcher(header);
        List<MatchResult> fields = FIELD.matcher(header).results().toList();
        if (!plain.find()
                && (fields.isEmpty()
                        || fields.stream()
                                .anyMatch(field ->
                                        field.group(5) != null || field.group(3).equals("O")))) {
            return List.of();
        }
        List<Element> elements = fields.isEmpty()
                ? List.of(new Element(name, plain.group(1), plain.group(2), plain.group(3)))
                : fields.stream()
                        .map(field -> new Element(field.group(1), field.group(2), field.group(3), field.group(4)))
                        .toList();
        long stride = elements.stream().mapToLong(Element::bytes).sum();
        long held = stride == 0 ? 0 : (bytes.size() - first - length) / stride;
        List<Variable> variables = new ArrayList<>();
        long offset = first + length;
        for (Element element : elements) {
            // Dates and durations are whole numbers of some unit.
            NumberType type = TYPES.get(element.kind.replaceFirst("[Mm]", "i") + element.size);
            if (type != null) {
                variables.add(Variable.Numbers.stored(
                        element.name,
                        shape,
                        header.matches("(?s).*'fortran_order':\\s*True.*"),
                        new StoredNumbers.Strided(file, bytes, offset, stride, held, type, element.order())));
            } else if (element.kind.matches("[US]") && held <= MOST_TEXTS) {
                List<String> rows = new ArrayList<>();
                for (long row = 0; row < held; row++) {
                    rows.add(element.text(bytes.read(offset + row * stride, element.bytes(), element.order())));
                }
                variables.add(new Variable.Text(element.name, rows));
            }
            offset += element.bytes();
        }
        return variables;
    }

    /** An array's type, or that of one field of its records, in the parts of a text such as {@code <f8}. */
    private record Element(String name, String mark, String kind, String size) {
        long bytes() {
            return (size.isEmpty() ? 0 : Long.parseLong(size)) * (kind.equals("U") ? 4 : 1);
        }

        ByteOrder order() {
            return mark.equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        }

        String text(ByteBuffer stored) {
            String charset = kind.equals("S") ? "UTF-8" : mark.equals(">") ? "UTF-32BE" : "UTF-32LE";
            return Charset.forName(charset).decode(stored).toString().replace("\0", "");
        }
    }
}
