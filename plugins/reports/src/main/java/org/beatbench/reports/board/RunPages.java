package org.beatbench.reports.board;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.beatbench.board.runs.BoardRun;
import org.beatbench.board.runs.Device;
import org.beatbench.board.runs.Rig;
import org.beatbench.board.runs.RunBeat;
import org.beatbench.board.runs.RunRecord;
import org.beatbench.board.runs.RunSummary;
import org.beatbench.board.runs.Side;
import org.beatbench.board.runs.TimeBins;
import org.beatbench.reports.sheet.Sheet;
import org.beatbench.signal.Decimal;

/** A run's model, records, changed decisions and costs. */
record RunPages(Sheet sheet, RunSummary summary) {
    private static final int LONGEST_NAME = 34;
    private static final int FIRST_DECISIONS = 10;
    private static final int MOST_DECISIONS = 500;

    void model() throws IOException {
        BoardRun run = summary.run();
        sheet.field(
                "Detector",
                run.detector()
                        + (run.facts().card().isEmpty()
                                ? ""
                                : ", with card " + run.facts().card()));
        sheet.field("Model", "SHA-256 " + run.model());
        sheet.field(
                "Beats from",
                run.records().stream()
                        .collect(Collectors.groupingBy(
                                RunRecord::beatsFrom,
                                LinkedHashMap::new,
                                Collectors.mapping(RunRecord::name, Collectors.toList())))
                        .entrySet()
                        .stream()
                        .map(source -> (source.getKey().startsWith(".") ? "The annotations in " : "The beat finder ")
                                + source.getKey()
                                + (source.getValue().size() == run.records().size()
                                        ? ""
                                        : ", for " + String.join(", ", source.getValue())))
                        .collect(Collectors.joining("\n")));
        if (!run.facts().noise().isEmpty()) {
            sheet.field("Added noise", run.facts().noise());
        }
        sheet.field("Run", run.id());
    }

    void records() throws IOException {
        BoardRun run = summary.run();
        sheet.heading("Records and beats compared");
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "Record",
                "Lead",
                "Threshold",
                "From",
                "To",
                "Beats",
                "Planned",
                "Compared",
                "Unlike micro",
                "Changed"));
        for (RunRecord record : run.records()) {
            RunSummary part = summary.of(record);
            List<RunBeat> beats = part.beats();
            rows.add(Stream.concat(
                            Stream.of(
                                    Sheet.shortened(record.title(), LONGEST_NAME),
                                    record.lead().isEmpty() ? "-" : record.lead(),
                                    Decimal.significant(record.threshold()),
                                    beats.isEmpty()
                                            ? "-"
                                            : record.timeOf(beats.get(0).sample()),
                                    beats.isEmpty()
                                            ? "-"
                                            : record.timeOf(
                                                    beats.get(beats.size() - 1).sample())),
                            counts(record.found(), record.planned(), part))
                    .toList());
        }
        if (run.records().size() > 1) {
            rows.add(Stream.concat(
                            Stream.of("All", "", "", "", ""),
                            counts(
                                    run.records().stream()
                                            .mapToInt(RunRecord::found)
                                            .sum(),
                                    run.planned(),
                                    summary))
                    .toList());
        }
        sheet.table(rows, 2);
        if (run.records().stream().anyMatch(record -> record.planned() < record.found())) {
            sheet.paragraph(
                    "Fewer beats are planned than a record has if the operator chose only some, or if a beat gives the model no input.",
                    Sheet.SMALL,
                    Sheet.GREY);
        }
        for (RunRecord record : run.records()) {
            if (record.title().length() > LONGEST_NAME) {
                sheet.paragraph("A shortened name in full: " + record.title(), Sheet.SMALL, Sheet.GREY);
            }
        }
        for (String reason : run.facts().leftOut()) {
            sheet.paragraph("Not compared: " + reason + ".", Sheet.BODY, Sheet.BLACK);
        }
    }

    private static Stream<String> counts(int found, int planned, RunSummary part) {
        return Stream.of(
                found == 0 ? "-" : Decimal.grouped(found),
                found == 0 ? "-" : Decimal.grouped(planned),
                Decimal.grouped(part.compared()),
                Decimal.grouped(part.differing()),
                Decimal.grouped(part.changed()));
    }

    /** Writes the changed decisions, or leaves them to {@link #allDecisions} if they are many. */
    void decisions() throws IOException {
        long changed = summary.changed();
        sheet.heading("Decisions that changed");
        sheet.paragraph(
                changed == 0
                        ? "None. Every compared beat got the label that micro gives it."
                                + (summary.differing() == 0
                                        ? " No output differs, so no layer had to be looked for."
                                        : "")
                        : Decimal.grouped(changed) + " of " + Decimal.counted(summary.compared(), "beat")
                                + " got another label than micro gives."
                                + (changed > FIRST_DECISIONS ? " They are listed at the end of this report." : ""),
                Sheet.BODY,
                Sheet.BLACK);
        if (changed > 0 && changed <= FIRST_DECISIONS) {
            decisionTable();
        }
    }

    void allDecisions() throws IOException {
        if (summary.changed() > FIRST_DECISIONS) {
            sheet.heading("The beats whose decisions changed");
            if (summary.changed() > MOST_DECISIONS) {
                sheet.paragraph(
                        "These are the first " + MOST_DECISIONS + ". The run's CSV file has all.",
                        Sheet.BODY,
                        Sheet.BLACK);
            }
            decisionTable();
        }
    }

    private void decisionTable() throws IOException {
        Side tested = summary.run().tested();
        sheet.table(
                Stream.concat(
                                Stream.of(List.of(
                                        "Record",
                                        "Time",
                                        "Sample",
                                        "Reference",
                                        "micro",
                                        "Score",
                                        tested.title(),
                                        "Score")),
                                summary.beats().stream()
                                        .filter(beat -> beat.changed(tested))
                                        .limit(MOST_DECISIONS)
                                        .map(beat -> Stream.of(
                                                        Stream.of(
                                                                Sheet.shortened(
                                                                        beat.record()
                                                                                .name(),
                                                                        LONGEST_NAME),
                                                                beat.record().timeOf(beat.sample()),
                                                                Long.toString(beat.sample()),
                                                                beat.reference().isEmpty() ? "-" : beat.reference()),
                                                        answer(beat, Side.EXPECTED),
                                                        answer(beat, tested))
                                                .flatMap(cells -> cells)
                                                .toList()))
                        .toList(),
                1);
    }

    private Stream<String> answer(RunBeat beat, Side side) {
        RunBeat.Answer answer = beat.of(side).orElseThrow();
        return Stream.of(
                summary.run().facts().vocabulary().label(answer.label()).title(), Decimal.fixed(answer.score(), 5));
    }

    /** Writes the times, the memory and the energy of a run on a board. */
    void costs() throws IOException {
        BoardRun run = summary.run();
        Device device = run.device().orElseThrow();
        sheet.heading("Time, memory and energy");
        if (summary.compared() > 0) {
            sheet.keepTogether(Chart.HEIGHT + 30);
            sheet.table(
                    List.of(
                            List.of(
                                    "A beat, in " + device.shownUnit(),
                                    "Fastest",
                                    "5%",
                                    "Median",
                                    "Mean",
                                    "95%",
                                    "99%",
                                    "Slowest"),
                            Stream.concat(
                                            Stream.of(device.emulated() ? "Emulated board" : "Board"),
                                            DoubleStream.of(
                                                            summary.time(0),
                                                            summary.time(0.05),
                                                            summary.time(0.5),
                                                            summary.meanTime(),
                                                            summary.time(0.95),
                                                            summary.time(0.99),
                                                            summary.time(1))
                                                    .mapToObj(time -> Decimal.significant(device.shown(time))))
                                    .toList()),
                    1);
            histogram(device);
            sheet.paragraph(timeNote(device) + " The last bar holds all slower beats too.", Sheet.SMALL, Sheet.GREY);
            sheet.take(2);
        }
        sheet.field(
                "Memory",
                run.rig().equals(Rig.UNKNOWN)
                        ? "not recorded"
                        : "The model's file has " + Decimal.grouped(run.facts().modelBytes())
                                + " bytes, and its working memory (arena) "
                                + Decimal.grouped(run.facts().arenaBytes()) + ".");
        if (!run.rig().memory().isEmpty()) {
            sheet.field("Board's room", run.rig().memory() + ".");
        }
        sheet.field(
                "Energy",
                (Double.isNaN(summary.energy()) ? "" : summary.energyText() + ". ") + energyNote(device, run.stated()));
    }

    static String timeNote(Device device) {
        return "A time is that of one run of the model by the board's own count, without the serial transfer."
                + (device.emulated() ? " Emulated times do not predict a real board's." : "");
    }

    static String energyNote(Device device, BoardRun.Stated stated) {
        return Double.isNaN(device.milliseconds(1))
                ? "It is not known, since the board counts " + device.unit().word() + " and no time."
                : stated.milliwatts() == 0
                        ? "It is not known, since the operator gave no power."
                        : "It is the mean time multiplied by the " + Decimal.exact(stated.milliwatts())
                                + " mW that the operator gave. Beatbench measures no power.";
    }

    private void histogram(Device device) throws IOException {
        TimeBins bins = TimeBins.of(summary);
        Chart chart = Chart.drawn(
                sheet,
                "Time a beat (" + device.shownUnit() + ")",
                bins.low(),
                bins.high(),
                false,
                "Beats",
                0,
                bins.most());
        for (int bin = 0; bin < bins.counts().size(); bin++) {
            double from = bins.low() + bin * bins.width();
            chart.bar(
                    Chart.PLAIN, from, from + 0.92 * bins.width(), bins.counts().get(bin));
        }
    }
}
