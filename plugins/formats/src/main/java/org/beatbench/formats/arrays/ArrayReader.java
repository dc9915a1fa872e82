package org.beatbench.formats.arrays;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.beatbench.formats.binary.Bytes;
import org.beatbench.formats.record.ReadAs;
import org.beatbench.formats.table.TableReading;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.FileStart;
import org.beatbench.signal.record.ReadOptions;
import org.beatbench.signal.record.RecordReader;

/** Opens the arrays of MATLAB and NumPy as signals or as RR intervals. */
public final class ArrayReader implements RecordReader {
    private static final Pattern FIRST_ENTRY_IS_NPY = Pattern.compile("(?s)PK\3\4.{26}[ -~]{1,200}?\\.npy");

    @Override
    public List<String> extensions() {
        return List.of("mat", "npy", "npz");
    }

    @Override
    public boolean isSureOfItsFiles() {
        return false;
    }

    @Override
    public boolean hasMark() {
        return true;
    }

    @Override
    public boolean takesOptions() {
        return true;
    }

    @Override
    public boolean recognises(FileStart start) {
        return start.has(0, NumPyFile.MARK)
                || FIRST_ENTRY_IS_NPY.matcher(start.letters()).lookingAt()
                || MatFile.isLevel5(start)
                || MatFile.isLevel4(start)
                || HdfMatFile.isOne(start);
    }

    /** Lists the file's variables. The content of texts is not shown, since one may be the patient's name. */
    @Override
    public String outline(Path file) {
        return variables(file).stream()
                .limit(40)
                .map(variable -> (variable.name().isEmpty() ? "The array" : variable.name()) + ": "
                        + (variable instanceof Variable.Numbers numbers ? describe(numbers) : "text"))
                .collect(Collectors.joining("\n"));
    }

    @Override
    public EcgRecord open(Path file, ReadOptions options) {
        return TableReading.of(
                InfoBeside.applied(ArrayTable.of(file, variables(file))),
                ReadAs.given(options).formed("an array"));
    }

    private static String describe(Variable.Numbers numbers) {
        double value = numbers.scalar().orElse(Double.NaN);
        return Double.isFinite(value) ? Decimal.exact(value) : numbers.describe() + " numbers";
    }

    private List<Variable> variables(Path file) {
        FileStart start = FileStart.of(file);
        try {
            if (Bytes.of(file).size() == 0 || !recognises(start)) {
                throw new BadInputException(file, "does not begin as a MATLAB or NumPy file does");
            }
            if (start.has(0, NumPyFile.MARK)) {
                return NumPyFile.array(file);
            }
            if (start.has(0, "PK")) {
                return NumPyFile.archive(file);
            }
            return HdfMatFile.isOne(start) ? HdfMatFile.read(file) : MatFile.read(file, start);
        } catch (IOException e) {
            throw new BadInputException(file, e);
        }
    }
}
