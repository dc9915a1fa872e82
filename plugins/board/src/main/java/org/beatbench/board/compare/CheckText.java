package org.beatbench.board.compare;

import java.util.stream.Stream;
import org.beatbench.board.link.Hello;
import org.beatbench.signal.Decimal;

/** A check as a table for a bug report. */
final class CheckText {
    private CheckText() {}

    static String of(BoardCheck check, Hello hello) {
        StringBuilder text = new StringBuilder(check.rig().desktop() + "\n\n");
        Stream.of(
                        "Board: " + hello.device().title(),
                        "Serial number: " + (hello.serial().isEmpty() ? "none given" : hello.serial()),
                        "Build: " + (hello.build().isEmpty() ? "none given" : hello.build()),
                        "Memory: " + hello.memory() + "; frames up to " + Decimal.grouped(hello.largestFrame())
                                + " bytes",
                        "Link: " + check.rig().port() + " at " + check.rig().baud() + " baud; " + check.speed(),
                        "Beats: those of " + check.recordTitle())
                .forEach(line -> text.append("- ").append(line).append('\n'));
        String form = "| %-14s | %-12s | %5s | %7s | %8s | %22s |\n";
        text.append('\n')
                .append(form.formatted(
                        "Model",
                        "Result",
                        "Beats",
                        "File kB",
                        "Arena kB",
                        hello.device().shownUnit() + " a run"))
                .append(form.formatted("", "", "", "", "", "").replace(' ', '-'));
        check.rows()
                .forEach(row -> text.append(form.formatted(
                        row.model(),
                        row.outcomeText(),
                        row.beats(),
                        Decimal.fixed(row.bytes() / 1000.0, 1),
                        row.arenaText(),
                        row.timeText(0.5))));
        check.rows().stream()
                .filter(row -> !row.remark().isEmpty())
                .forEach(row -> text.append('\n')
                        .append(row.model())
                        .append(": ")
                        .append(row.remark())
                        .append('\n'));
        return text.append('\n').append(check.verdict()).append('\n').toString();
    }
}
