package org.beatbench.formats.arrays;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.nio.FileChannelFromSeekableByteChannel;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.beatbench.formats.binary.Bytes;
import org.beatbench.formats.binary.NumberType;
import org.beatbench.formats.binary.Spool;
import org.beatbench.formats.binary.StoredNumbers;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.record.FileStart;

/** Reads MATLAB's files of version 7.3, which are HDF5, with jHDF. Each array is copied into a spool piece by piece. */
final class HdfMatFile {
    private static final int DEEPEST = 8;
    private static final int PIECE = 1 << 19;
    private static final int LONGEST_TEXT = 1 << 14;

    /**
     * The highest ratio at which Deflate packs. A file cannot hold an array that is more than this many times its size.
     */
    private static final int TIGHTEST = 1100;

    private final List<Variable> variables = new ArrayList<>();
    private long room;
    private int seen;

    private HdfMatFile(long fileBytes) {
        room = Math.min(Bytes.MOST_UNPACKED, TIGHTEST * fileBytes);
    }

    static boolean isOne(FileStart start) {
        return start.has(0, "MATLAB 7.3") && start.has(512, "\u0089HDF");
    }

    static List<Variable> read(Path file) throws IOException {
        HdfMatFile mat = new HdfMatFile(Files.size(file));
        // This channel cannot be mapped. Windows would keep a mapped file from being saved again, long after it was
        // read.
        try (FileChannel channel = new FileChannelFromSeekableByteChannel(Files.newByteChannel(file))) {
            // Closing the channel frees all. The HdfFile's own close fails, since it has no path to log.
            mat.group(new HdfFile(channel), "", 0);
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
            // jHDF believes the sizes and addresses in its own structures, and fails in many ways where they are wrong.
            throw new BadInputException(file, "is cut short or damaged; if MATLAB opens it, save it with -v7", e);
        }
        return mat.variables;
    }

    private void group(Group group, String prefix, int depth) throws IOException {
        for (Node node : group) {
            if (++seen > Variable.MOST) {
                throw new IOException("is over the limit of 10,000 arrays");
            }
            // A link may lead to another file, and MATLAB's own groups begin with #.
            if (node.isLink() || node.getName().startsWith("#") || depth > DEEPEST) {
                continue;
            }
            if (node instanceof Group inner) {
                group(inner, prefix + node.getName() + ".", depth + 1);
            } else if (node instanceof Dataset data && !data.isEmpty() && data.getAttribute("MATLAB_empty") == null) {
                dataset(data, prefix + node.getName());
            }
        }
    }

    private void dataset(Dataset data, String name) throws IOException {
        Attribute kind = data.getAttribute("MATLAB_class");
        String matlabClass = kind == null ? "" : String.valueOf(kind.getData());
        // HDF5 lists the dimensions in the other order.
        int[] sizes = data.getDimensions();
        List<Long> shape = IntStream.range(0, sizes.length)
                .mapToObj(at -> (long) sizes[sizes.length - 1 - at])
                .toList();
        if (data.isCompound() || !matlabClass.matches("double|single|u?int\\d+|char")) {
            return;
        }
        if (sizes.length != 2 || Math.min(sizes[0], sizes[1]) > Variable.Numbers.MOST_LINES) {
            variables.add(new Variable.Numbers(name, shape, List.of()));
            return;
        }
        room -= (long) sizes[0] * sizes[1] * data.getDataType().getSize();
        if (room < 0) {
            throw new IOException("announces more numbers than it can hold, or than the limit of 16 gigabytes");
        }
        List<StoredNumbers> lines = lines(data, sizes);
        if (!matlabClass.equals("char")) {
            variables.add(new Variable.Numbers(name, shape, lines));
        } else if (data.getSize() <= LONGEST_TEXT) {
            variables.add(MatFile.text(name, sizes[1], flat(data.getData())));
        }
    }

    private static List<StoredNumbers> lines(Dataset data, int[] sizes) {
        boolean down = sizes[0] >= sizes[1];
        int count = Math.min(sizes[0], sizes[1]);
        int length = Math.max(sizes[0], sizes[1]);
        Spool frames = new Spool();
        for (int from = 0, step = PIECE / Math.max(1, count);
                count > 0 && from < length;
                from += Math.min(step, length - from)) {
            int part = Math.min(step, length - from);
            double[] values = flat(
                    data.getSize() <= PIECE
                            ? data.getData()
                            : down
                                    ? data.getData(new long[] {from, 0}, new int[] {part, count})
                                    : data.getData(new long[] {0, from}, new int[] {count, part}));
            for (int at = 0; at < values.length; at++) {
                frames.add(NumberType.plausible(values[down ? at : at % count * part + at / count]));
            }
        }
        return IntStream.range(0, count)
                .<StoredNumbers>mapToObj(line -> new StoredNumbers.Spooled(frames, line, count, length))
                .toList();
    }

    /** Joins the rows of a two-dimensional array of any number type into one array. */
    private static double[] flat(Object rows) {
        return Arrays.stream((Object[]) rows)
                .flatMapToDouble(row -> IntStream.range(0, Array.getLength(row))
                        .mapToDouble(at -> ((Number) Array.get(row, at)).doubleValue()))
                .toArray();
    }
}
