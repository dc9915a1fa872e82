package org.beatbench.formats.arrays;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.formats.binary.StoredNumbers;
import org.beatbench.formats.table.Column;
import org.beatbench.formats.table.NumberTable;
import org.beatbench.formats.table.Stated;
import org.beatbench.signal.BadInputException;

/**
 * The arrays of a file that make one recording, side by side, with the rate, names and unit that other variables give.
 */
record ArrayTable(
        Path file, List<Column> columns, List<StoredNumbers> series, long rows, Stated stated, List<String> warnings)
        implements NumberTable {
    private static final Pattern RATE = Pattern.compile(
            "(?i)((ecg_?)?(f_?s|fsample|sr|srate|sfreq|freq(uency)?|rate|hz)|((ecg|curr(ent)?|actual|new|sig(nal)?|data|rec(ord(ing)?)?)_?)?samp(le|ling|l)?_?(rate|freq(uency)?))(_?(hz|ecg))?");
    private static final Pattern NAMES =
            Pattern.compile("(?i)((lead|ch(an(nel)?)?|sig(nal)?)_?(names?|labels?)|labels|leads|desc)(\\{\\d+})?");
    private static final Pattern UNITS = Pattern.compile("(?i)units?(\\{\\d+})?");

    static ArrayTable of(Path file, List<Variable> variables) {
        if (variables.stream().map(Variable::name).toList().containsAll(List.of("data", "datastart", "dataend"))) {
            throw new BadInputException(
                    file,
                    "is LabChart's MATLAB export, whose channels and blocks lie end to end; export it as LabChart text");
        }
        List<Variable.Numbers> arrays = variables.stream()
                .filter(Variable.Numbers.class::isInstance)
                .map(Variable.Numbers.class::cast)
                .filter(array -> array.announced() > 1 && !array.shape().contains(0L))
                .toList();
        Variable.Numbers main = arrays.stream()
                .max(Comparator.comparing((Variable.Numbers array) ->
                                array.announced() >= 1000 && structureOf(array).matches("(?i)e[ck]g\\."))
                        .thenComparing(array ->
                                array.announced() >= 1000 && column(array).isEcg())
                        .thenComparingLong(Variable.Numbers::announced)
                        .thenComparing(array -> !array.lines().isEmpty()))
                .orElseThrow(() -> new BadInputException(file, "holds no array of real numbers"));
        if (main.lines().isEmpty()) {
            throw new BadInputException(
                    file,
                    "its array of " + main.describe()
                            + " numbers is no single recording, which has one dimension for time and"
                            + " one for at most 512 signals; save one recording in a file");
        }
        List<Variable.Numbers> taken = arrays.stream()
                .filter(array ->
                        array.announced() == main.announced() && !array.lines().isEmpty() && isBeside(array, main))
                .toList();
        List<StoredNumbers> series =
                taken.stream().flatMap(array -> array.lines().stream()).toList();
        long rows = series.stream().mapToLong(StoredNumbers::length).min().orElseThrow();
        if (rows == 0 || series.size() > Variable.Numbers.MOST_LINES + 1) {
            throw new BadInputException(
                    file, rows == 0 ? "is cut short before some of its signals" : "is over the limit of 512 signals");
        }
        List<String> warnings = new ArrayList<>();
        if (rows < main.announced()) {
            warnings.add(file + ": is cut short: expected " + main.announced() + " frames, found " + rows);
        }
        if (main.lines().size() > 32 && main.lines().size() > main.announced() / 100) {
            warnings.add(file + ": its array of " + main.describe() + " is read as "
                    + main.lines().size() + " signals; if it is a set of beats or segments, the result means nothing");
        }
        List<String> others = arrays.stream()
                .filter(array -> !taken.contains(array) && array.announced() >= 1000)
                .map(Variable::name)
                .toList();
        if (!others.isEmpty()) {
            warnings.add(file + ": " + main.name() + " is read, and "
                    + String.join(", ", others.subList(0, Math.min(3, others.size())))
                    + (others.size() > 3 ? " and " + (others.size() - 3) + " more" : "")
                    + (others.size() == 1 ? " is" : " are") + " left out");
        }
        List<Column> columns = taken.stream()
                .flatMap(array -> columns(array, array.equals(main) ? variables : List.of()))
                .toList();
        OptionalDouble own = rateHz(variables.stream()
                .filter(variable -> structureOf(variable).equals(structureOf(main)))
                .toList());
        return new ArrayTable(
                file,
                columns,
                series,
                rows,
                new Stated(own.isPresent() ? own : rateHz(variables), Optional.empty(), List.of()),
                warnings);
    }

    /** Whether both arrays lie in the same element of any list. Other elements hold other recordings, however long. */
    private static boolean isBeside(Variable.Numbers array, Variable.Numbers main) {
        Function<Variable, String> element = variable -> variable.name().replaceFirst("[^)}]*$", "");
        return element.apply(array).equals(element.apply(main));
    }

    /** Returns the name of the structure that holds a variable, with its dot; "" if it is in none. */
    private static String structureOf(Variable variable) {
        return variable.name().substring(0, variable.name().lastIndexOf('.') + 1);
    }

    private static Column column(Variable array) {
        return Column.headed(array.ownName().replaceFirst("^arr_\\d+$", ""), "", false);
    }

    private static Stream<Column> columns(Variable.Numbers array, List<Variable> describing) {
        int count = array.lines().size();
        List<String> names = texts(describing, NAMES);
        // With a gain beside them, the numbers are a converter's and not in that unit.
        boolean raw = describing.stream()
                .filter(variable -> variable.ownName().matches("(?i)(adc_?)?gains?"))
                .flatMap(variable ->
                        variable instanceof Variable.Numbers gains ? gains.lines().stream() : Stream.empty())
                .anyMatch(gains -> Arrays.stream(gains.read(0, Math.min(count, gains.length())))
                        .anyMatch(gain -> gain != 1));
        List<String> units = raw ? List.of() : texts(describing, UNITS);
        Column whole = column(array);
        return IntStream.range(0, count).mapToObj(line -> {
            String unit = units.size() == count ? units.get(line) : units.size() == 1 ? units.get(0) : whole.unit();
            String name = names.size() == count ? names.get(line) : count == 1 ? whole.name() : "";
            return new Column(name, unit.replace("Âµ", "µ"), false);
        });
    }

    private static List<String> texts(List<Variable> variables, Pattern name) {
        return variables.stream()
                .filter(variable -> name.matcher(variable.ownName()).matches())
                .flatMap(variable -> variable instanceof Variable.Text text ? text.rows().stream() : Stream.empty())
                .map(text -> text.replaceAll("\\p{Cntrl}", " "))
                .toList();
    }

    /**
     * Returns the rate that the variables give; empty if they give none or several. BIOPAC gives the time between
     * samples as {@code isi}.
     */
    private static OptionalDouble rateHz(List<Variable> variables) {
        boolean milliseconds = texts(variables, Pattern.compile("isi_units")).contains("ms");
        double[] rates = variables.stream()
                .mapToDouble(variable -> {
                    double value = variable instanceof Variable.Numbers numbers
                            ? numbers.scalar().orElse(Double.NaN)
                            : Double.NaN;
                    if (milliseconds && variable.ownName().equals("isi")) {
                        return 1000 / value;
                    }
                    return RATE.matcher(variable.ownName()).matches() ? value : Double.NaN;
                })
                .filter(rate -> rate >= 20 && rate <= 1e6)
                .distinct()
                .toArray();
        return rates.length == 1 ? OptionalDouble.of(rates[0]) : OptionalDouble.empty();
    }

    @Override
    public double[] read(int column, long from, long to) {
        return series.get(column).read(from, to);
    }
}
