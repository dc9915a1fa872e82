package org.beatbench.app.cli.detecting;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.beatbench.app.cli.output.JsonObject;
import org.beatbench.app.cli.output.TextTable;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.scoring.BeatCounts;
import org.beatbench.signal.scoring.EpisodeCounts;
import org.beatbench.signal.scoring.RunCounts;
import org.beatbench.signal.scoring.Score;

/** The output of the score command. */
record ScoreReport(List<Score> scores, String reference, String test, double fromSeconds, ClassMapping mapping) {
    /** A column of a table. If it is a {@code count}, it has no decimals and no average. */
    private record Column(String id, String title, boolean count, ToDoubleFunction<Score> value) {}

    private static final List<Column> BEATS = List.of(
            new Column("reference_beats", "Beats", true, score ->
                    (double) score.beats().count("NSVFQ", BeatCounts.COLUMNS)),
            new Column("missed", "Missed", true, score ->
                    (double) score.beats().qrs().missed()),
            new Column("false", "False", true, score ->
                    (double) score.beats().qrs().extra()),
            new Column("qrs_se", "Q Se", false, score -> score.beats().qrs().sensitivity()),
            new Column("qrs_pp", "Q +P", false, score -> score.beats().qrs().precision()),
            new Column(
                    "v_se", "V Se", false, score -> score.beats().ventricular().sensitivity()),
            new Column(
                    "v_pp", "V +P", false, score -> score.beats().ventricular().precision()),
            new Column("v_fpr", "V FPR", false, score -> score.beats().ventricularFalseRate()),
            new Column(
                    "s_se",
                    "S Se",
                    false,
                    score -> score.beats().supraventricular().sensitivity()),
            new Column(
                    "s_pp",
                    "S +P",
                    false,
                    score -> score.beats().supraventricular().precision()),
            new Column("timing_ms", "Timing ms", false, score -> score.beats().timingErrorMs()));
    private static final List<Column> AF = episodeColumns("af", Score::af);
    private static final List<Column> VF = episodeColumns("vf", Score::vf);
    private static final List<Column> V_RUNS = runColumns("v", Score::ventricularRuns);
    private static final List<Column> S_RUNS = runColumns("s", Score::supraventricularRuns);
    private static final List<Column> ALL =
            Stream.of(BEATS, AF, VF, V_RUNS, S_RUNS).flatMap(List::stream).toList();

    private static List<Column> episodeColumns(String id, Function<Score, EpisodeCounts> counts) {
        return List.of(
                new Column(id + "_reference_episodes", "Reference", true, score ->
                        (double) counts.apply(score).referenceEpisodes()),
                new Column(id + "_test_episodes", "Test", true, score ->
                        (double) counts.apply(score).testEpisodes()),
                new Column(
                        id + "_episode_se",
                        "Episode Se",
                        false,
                        score -> counts.apply(score).episodeSensitivity()),
                new Column(
                        id + "_episode_pp",
                        "Episode +P",
                        false,
                        score -> counts.apply(score).episodePrecision()),
                new Column(
                        id + "_duration_se",
                        "Duration Se",
                        false,
                        score -> counts.apply(score).durationSensitivity()),
                new Column(
                        id + "_duration_pp",
                        "Duration +P",
                        false,
                        score -> counts.apply(score).durationPrecision()));
    }

    private static List<Column> runColumns(String id, Function<Score, RunCounts> counts) {
        return Arrays.stream(RunCounts.Length.values())
                .flatMap(length -> {
                    String key = id + "_" + key(length);
                    String title = length.name().charAt(0) + key(length).substring(1);
                    Function<Score, RunCounts.Matches> runs =
                            score -> counts.apply(score).of(length);
                    return Stream.of(
                            new Column(key, title, true, score ->
                                    (double) runs.apply(score).referenceRuns()),
                            new Column(
                                    key + "_se",
                                    "Se",
                                    false,
                                    score -> runs.apply(score).sensitivity()),
                            new Column(
                                    key + "_pp",
                                    "+P",
                                    false,
                                    score -> runs.apply(score).precision()));
                })
                .toList();
    }

    private static String key(RunCounts.Length length) {
        return length.name().toLowerCase(Locale.ROOT);
    }

    static String nameOf(ClassMapping mapping) {
        return mapping.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    void print(PrintWriter out) {
        out.println("." + test + " against ." + reference + " from " + Decimal.exact(fromSeconds)
                + " s, in percent. Mapping " + nameOf(mapping) + ": e and j count as "
                + (mapping == ClassMapping.EC57 ? "S" : "N") + ".\n");
        table(BEATS, scores).print(out);
        out.println("\nReference (rows) against test (columns). O and o: no beat. X and x: none, in a shutdown.\n");
        BeatCounts gross = Score.gross(scores).beats();
        List<String> columns =
                BeatCounts.COLUMNS.chars().mapToObj(Character::toString).toList();
        TextTable matrix = new TextTable().row("", columns.stream());
        BeatCounts.ROWS
                .chars()
                .mapToObj(Character::toString)
                .forEach(row -> matrix.row(row, columns.stream().map(column -> gross.count(row, column))));
        matrix.print(out);
        printEpisodes("atrial fibrillation", AF, Score::af, out);
        printEpisodes("ventricular flutter or fibrillation", VF, Score::vf, out);
        printRuns("Ventricular", V_RUNS, Score::ventricularRuns, out);
        printRuns("Supraventricular", S_RUNS, Score::supraventricularRuns, out);
    }

    private void printRuns(String name, List<Column> columns, Function<Score, RunCounts> counts, PrintWriter out) {
        List<Score> having = scores.stream()
                .filter(score -> counts.apply(score).byLength().values().stream()
                        .anyMatch(runs -> runs.referenceRuns() + runs.testRuns() > 0))
                .toList();
        if (!having.isEmpty()) {
            out.println(
                    "\n" + name
                            + " runs of the reference, in the records where either file has any. Short ones have 3 to 5 beats.\n");
            table(columns, having).print(out);
        }
    }

    private void printEpisodes(
            String name, List<Column> columns, Function<Score, EpisodeCounts> counts, PrintWriter out) {
        List<Score> having = scores.stream()
                .filter(score -> !counts.apply(score).equals(EpisodeCounts.NONE))
                .toList();
        if (!having.isEmpty()) {
            out.println("\nEpisodes of " + name + ", in the records where either file has any.\n");
            table(columns, having).print(out);
        }
    }

    private static TextTable table(List<Column> columns, List<Score> rows) {
        TextTable table = new TextTable().row("Record", columns.stream().map(Column::title));
        Stream.concat(rows.stream(), Stream.of(Score.gross(rows)))
                .forEach(score -> table.row(
                        score.name(),
                        columns.stream()
                                .map(column ->
                                        Decimal.fixed(column.value.applyAsDouble(score), column.count ? 0 : 2))));
        return table.row(
                "Average",
                columns.stream()
                        .map(column -> column.count ? "" : Decimal.fixed(Score.average(rows, column.value), 2)));
    }

    JsonObject json() {
        JsonObject average = new JsonObject();
        ALL.stream()
                .filter(column -> !column.count)
                .forEach(column -> average.with(column.id, Score.average(scores, column.value)));
        return new JsonObject()
                .with("reference", reference)
                .with("test", test)
                .with("from_seconds", fromSeconds)
                .with("mapping", nameOf(mapping))
                .with(
                        "records",
                        scores.stream()
                                .map(score -> json(new JsonObject().with("record", score.name()), score))
                                .toList())
                .with("gross", json(new JsonObject(), Score.gross(scores)))
                .with("average", average);
    }

    private static JsonObject json(JsonObject start, Score score) {

        JsonObject figures = new JsonObject();
        ALL.stream().forEach(column -> figures.with(column.id, column.value.applyAsDouble(score)));
        return start.with("beats", score.beats().cells())
                .with("af", json(score.af()))
                .with("vf", json(score.vf()))
                .with(
                        "runs",
                        new JsonObject()
                                .with("v", json(score.ventricularRuns()))
                                .with("s", json(score.supraventricularRuns())))
                .with("figures", figures);
    }

    private static JsonObject json(RunCounts counts) {
        JsonObject all = new JsonObject();
        for (RunCounts.Length length : RunCounts.Length.values()) {
            RunCounts.Matches runs = counts.of(length);
            all.with(
                    key(length),
                    new JsonObject()
                            .with("reference_matched", runs.referenceMatched())
                            .with("reference_runs", runs.referenceRuns())
                            .with("test_matched", runs.testMatched())
                            .with("test_runs", runs.testRuns()));
        }
        return all;
    }

    private static JsonObject json(EpisodeCounts counts) {
        return new JsonObject()
                .with("reference_matched", counts.referenceMatched())
                .with("reference_episodes", counts.referenceEpisodes())
                .with("test_matched", counts.testMatched())
                .with("test_episodes", counts.testEpisodes())
                .with("overlap_samples", counts.overlapSamples())
                .with("reference_samples", counts.referenceSamples())
                .with("test_samples", counts.testSamples());
    }
}
