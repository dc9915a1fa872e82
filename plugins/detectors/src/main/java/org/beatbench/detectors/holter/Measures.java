package org.beatbench.detectors.holter;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.beatbench.detectors.UsualRange;
import org.beatbench.detectors.Values;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.explain.FeatureTable;

/** Positive numbers about each beat of a section, a column each. The network reads their logarithms. */
public final class Measures {
    /** The source of a measure. The {@code train} command can leave each kind out. */
    public enum Kind {
        TIMING,
        SHAPE,
        GROUP,
        AF
    }

    /** One measure for all beats. If it has a title, it is also shown to the user. */
    record Column(Kind kind, String title, float[] values) {}

    /** Keeps the logarithm of a measure at zero finite. */
    private static final float FLOOR = 0.002f;

    private final int count;
    private final List<Column> columns = new ArrayList<>();

    Measures(int count) {
        this.count = count;
    }

    float[] add(Kind kind, String title, IntToDoubleFunction value) {
        float[] values = Values.of(count, value);
        columns.add(new Column(kind, title, values));
        return values;
    }

    /** Adds the same measure of the beat before and of the one after. */
    void addNeighbours(Kind kind, float[] values) {
        add(kind, "", beat -> beat > 0 ? values[beat - 1] : Float.NaN);
        add(kind, "", beat -> beat + 1 < count ? values[beat + 1] : Float.NaN);
    }

    public List<Kind> kinds() {
        return columns.stream().map(Column::kind).toList();
    }

    float[] logarithms(int beat) {
        return Values.of(columns.size(), i -> Values.log(columns.get(i).values[beat] + FLOOR));
    }

    FeatureTable table(int beat, IntStream usual, Map<BeatClass, Float> probabilities) {
        List<Column> shown =
                columns.stream().filter(column -> !column.title.isEmpty()).toList();
        IntFunction<float[]> row = index -> Values.of(shown.size(), i -> shown.get(i).values[index]);
        return UsualRange.table(
                shown.stream().map(Column::title).toList(),
                row.apply(beat),
                usual.mapToObj(row).toList(),
                probabilities);
    }
}
