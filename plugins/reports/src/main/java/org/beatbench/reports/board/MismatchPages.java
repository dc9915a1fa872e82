package org.beatbench.reports.board;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.board.runs.Logbook;
import org.beatbench.board.runs.RunBeat;
import org.beatbench.board.runs.RunRecord;
import org.beatbench.board.runs.RunSummary;
import org.beatbench.board.runs.Side;
import org.beatbench.reports.sheet.Sheet;
import org.beatbench.signal.Decimal;

/** The layers in which a failed run's mismatches begin, and a plot of the first one. */
record MismatchPages(Sheet sheet, RunSummary summary) {
    static final int WRONG = 0xC9252D;
    private static final int EXPECTED = 0xA9B8C8;

    /** Up to this many outputs are drawn as bars, since they are classes and no signal. */
    private static final int MOST_BARS = 16;

    void draw() throws IOException {

        sheet.paragraph(
                summary.mismatchText() + " The largest difference in any beat is "
                        + Decimal.counted(summary.column(Side.BOARD).largestDifference(), "step")
                        + " of the output's quantisation.",
                Sheet.BODY,
                Sheet.BLACK);
        Map<String, Long> counts = summary.beats().stream()
                .filter(beat -> beat.difference(Side.BOARD) > 0)
                .collect(Collectors.groupingBy(RunBeat::layer, Collectors.counting()));
        sheet.table(
                Stream.concat(
                                Stream.of(List.of("Mismatches that begin in", "Beats")),
                                counts.entrySet().stream()
                                        .sorted(Map.Entry.<String, Long>comparingByValue()
                                                .reversed()
                                                .thenComparing(Map.Entry::getKey))
                                        .map(layer -> List.of(layer.getKey(), Decimal.grouped(layer.getValue()))))
                        .toList(),
                1);
        for (Logbook.Mismatch first : summary.run().logbook().first()) {
            layers(first);
            outputs(first);
        }
    }

    /** Draws a box for each layer. One that differs is filled, so that the colour is not needed. */
    private void layers(Logbook.Mismatch first) throws IOException {
        RunRecord record = summary.run().records().get(first.record());
        sheet.keepTogether(2 * Chart.HEIGHT + 20);
        sheet.paragraph(
                "The layers on the beat at " + record.timeOf(first.sample()) + " of record " + record.name()
                        + ". A filled box differs from micro by its checksum, and an empty one is equal."
                        + (first.equal().size() < first.layers().size()
                                ? " The board did not report those without a box."
                                : ""),
                Sheet.SMALL,
                Sheet.BLACK);
        double top = sheet.take(10) + 1;
        double step = Math.min(12, Sheet.WIDTH / first.layers().size());
        int labelled = (int) Math.ceil(5 / step);
        for (int layer = 0; layer < first.layers().size(); layer++) {
            double left = Sheet.LEFT + layer * step;
            double right = left + 0.85 * step;
            if (layer < first.equal().size() && first.equal().get(layer)) {
                sheet.curve(Sheet.GREY, 0.15, new double[] {left, right, right, left, left}, new double[] {
                    top, top, top + 4, top + 4, top
                });
            } else if (layer < first.equal().size()) {
                sheet.fill(WRONG, left, top, right - left, 4);
            }
            if (layer % labelled == 0) {
                sheet.textAround(Integer.toString(layer), (left + right) / 2, top + 7, Sheet.SMALL, Sheet.GREY);
            }
        }
    }

    private void outputs(Logbook.Mismatch first) throws IOException {
        int count = first.expected().size();
        boolean bars = count <= MOST_BARS;
        Chart both = chart(
                "The model's outputs on that beat, in steps: micro in grey, and the board in red"
                        + (bars ? " to its right" : ", thinner"),
                count,
                Stream.concat(first.expected().stream(), first.given().stream()).toList());
        if (bars) {
            for (int index = 0; index < count; index++) {
                both.bar(EXPECTED, index - 0.2, index, first.expected().get(index));
                both.bar(WRONG, index, index + 0.2, first.given().get(index));
            }
        } else {
            both.curve(EXPECTED, 1, first.expected());
            both.curve(WRONG, 0.2, first.given());
        }
        List<Integer> differences = IntStream.range(0, count)
                .mapToObj(index -> first.given().get(index) - first.expected().get(index))
                .toList();
        Chart apart = chart("The board minus micro, in steps", count, differences);
        for (int index = 0; index < count; index++) {
            apart.bar(WRONG, index - (bars ? 0.1 : 0.4), index + (bars ? 0.1 : 0.4), differences.get(index));
        }
    }

    private Chart chart(String title, int count, List<Integer> values) throws IOException {
        return Chart.drawn(
                sheet,
                "Output number",
                -0.5,
                count - 0.5,
                true,
                title,
                Math.min(0, Collections.min(values)),
                Math.max(0, Collections.max(values)));
    }
}
