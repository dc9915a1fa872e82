package org.beatbench.signal.text;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.annotation.AnnotationText;
import org.beatbench.signal.csv.ResultTable;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.ReadOptions;
import org.beatbench.signal.record.RecordFiles;
import org.beatbench.signal.record.RecordReader;

/** Opens a table of numbers as signals, with or without a time column, or as a list of RR intervals. */
public final class TextReader implements RecordReader {
    @Override
    public List<String> extensions() {
        return List.of("csv", "tsv", "txt", "rr", "ibi");
    }

    @Override
    public boolean isSureOfItsFiles() {
        return false;
    }

    @Override
    public EcgRecord open(Path file, ReadOptions options) {
        ResultTable.of(file).ifPresent(results -> {
            throw new BadInputException(
                    file, "holds the results of 'beatbench " + results.command() + "', and is no record");
        });
        NumberTable table = new NumberTable(file);
        int[] axes = IntStream.range(0, table.columns().size())
                .filter(column -> TimeColumn.isAxis(table, column)
                        && !RrList.isNamedSo(table.columns().get(column)))
                .toArray();
        int[] values = IntStream.range(0, table.columns().size())
                .filter(column -> Arrays.binarySearch(axes, column) < 0)
                .toArray();
        if (values.length == 0 || values.length > 512 || table.rows() == 0) {
            throw new BadInputException(
                    file, values.length > 512 ? "is over the limit of 512 signals" : "holds no signal");
        }
        OptionalInt time = Arrays.stream(axes)
                .filter(column -> TimeColumn.isTime(table.columns().get(column)))
                .findFirst();
        OptionalInt intervals = options.rateHz().isPresent()
                ? OptionalInt.empty()
                : intervals(
                        table,
                        values,
                        time.isPresent() || table.preamble().rateHz().isPresent(),
                        options);
        if (intervals.isPresent()) {
            return RrList.read(table, intervals.getAsInt(), options.unit());
        }
        if (options.unit().filter(unit -> Lead.millivoltsIn(unit).isEmpty()).isPresent()) {
            throw new BadInputException(
                    file, "is no list of RR intervals: it has a rate, or several columns of which none is named RR");
        }
        OptionalDouble stated = DoubleStream.concat(
                        options.rateHz().stream(),
                        time.isPresent()
                                ? DoubleStream.empty()
                                : DoubleStream.concat(
                                        table.preamble().rateHz().stream(),
                                        AnnotationText.rateBeside(file, RecordFiles.nameOf(file)).stream()))
                .findFirst();
        if (stated.isEmpty() && axes.length == 0) {
            throw new BadInputException(
                    file,
                    "has no time column, so the rate is unknown; " + TimeColumn.ASK
                            + (values.length == 1 ? ". For RR intervals, give the unit s or ms" : ""));
        }
        return new TextRecord(
                table,
                values,
                stated.isPresent() ? TimeColumn.even(stated.getAsDouble()) : TimeColumn.of(table, time.orElse(axes[0])),
                options.unit());
    }

    private static OptionalInt intervals(NumberTable table, int[] values, boolean timed, ReadOptions options) {
        if (options.unit().filter(unit -> Lead.millivoltsIn(unit).isPresent()).isPresent()
                || Arrays.stream(values)
                        .anyMatch(column -> Lead.millivoltsIn(
                                        table.columns().get(column).unit())
                                .isPresent())) {
            return OptionalInt.empty();
        }
        return IntStream.concat(
                        Arrays.stream(values)
                                .filter(column ->
                                        RrList.isNamedSo(table.columns().get(column))),
                        Arrays.stream(values)
                                .filter(column -> values.length == 1
                                        && (options.unit().isPresent()
                                                || Set.of("rr", "ibi").contains(RecordFiles.endingOf(table.file()))
                                                || (!timed
                                                        && !table.columns()
                                                                .get(column)
                                                                .name()
                                                                .matches("(?i).*(ecg|ekg|lead|II).*")
                                                        && RrList.looksSo(table, column)))))
                .findFirst();
    }
}
