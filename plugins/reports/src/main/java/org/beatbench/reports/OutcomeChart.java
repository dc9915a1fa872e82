package org.beatbench.reports;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.beatbench.reports.sheet.Sheet;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.tuning.OutcomeBar;

/** A stacked bar of outcomes for each record, with its counts beside it. */
final class OutcomeChart {
    private static final double ROW = 4.2;
    private static final double BAR_LEFT = Sheet.LEFT + 32;
    private static final double BAR_WIDTH = 88;
    private static final int LONGEST_NAME = 22;

    private OutcomeChart() {}

    private static int colour(Outcome outcome) {
        return switch (outcome) {
            case TRUE_NORMAL, NOT_JUDGED -> 0xC5D0DB;
            case TRUE_ALARM -> 0x5B7FA6;
            case FALSE_ALARM -> 0xC9252D;
            case MISSED -> 0x6B7A00;
            case WRONG_CLASS -> 0xE09F3E;
            case FALSE_BEAT -> 0xF4A6A0;
            case BEAT_NOT_FOUND -> 0x16191D;
        };
    }

    static void draw(Sheet sheet, List<OutcomeBar> bars) throws IOException {
        List<Outcome> present = Arrays.stream(Outcome.values())
                .filter(outcome ->
                        outcome != Outcome.NOT_JUDGED && bars.stream().anyMatch(bar -> bar.count(outcome) > 0))
                .toList();
        double top = sheet.take(6);
        double x = Sheet.LEFT;
        for (Outcome outcome : present) {
            sheet.fill(colour(outcome), x, top + 1, 2.5, 2.5);
            sheet.text(outcome.title(), x + 3.3, top + 3.2, Sheet.SMALL, Sheet.BLACK);
            x += sheet.width(outcome.title(), Sheet.SMALL) + 6;
        }
        long longest =
                Math.max(1, bars.stream().mapToLong(OutcomeBar::total).max().orElse(1));
        for (OutcomeBar bar : bars) {
            top = sheet.take(ROW);
            sheet.text(Sheet.shortened(bar.name(), LONGEST_NAME), Sheet.LEFT, top + 2.6, Sheet.SMALL, Sheet.BLACK);
            x = BAR_LEFT;
            for (Outcome outcome : present) {
                double width = BAR_WIDTH * bar.count(outcome) / longest;
                sheet.fill(colour(outcome), x, top, width, ROW - 1);
                x += width;
            }
            sheet.textBefore(
                    Decimal.counted(bar.errors(), "error") + " in " + Decimal.grouped(bar.total()) + " scored of "
                            + Decimal.grouped(bar.total() + bar.count(Outcome.NOT_JUDGED)) + " beats",
                    Sheet.LEFT + Sheet.WIDTH,
                    top + 2.6,
                    Sheet.SMALL,
                    Sheet.BLACK);
        }
    }
}
