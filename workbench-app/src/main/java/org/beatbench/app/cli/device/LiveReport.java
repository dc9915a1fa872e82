package org.beatbench.app.cli.device;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.beatbench.app.cli.output.JsonObject;
import org.beatbench.board.live.LiveComparison;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.files.csv.CsvText;
import org.beatbench.signal.filter.Ranks;
import org.beatbench.signal.scoring.Tally;
import org.jspecify.annotations.Nullable;

/** The output of {@code live}. */
record LiveReport(LiveComparison run, long alerts) {
    void print(PrintWriter out, boolean json) {
        if (json) {
            json().print(out);
        } else {
            run.sentences().forEach(out::println);
            if (run.board().isRhythmic()) {
                out.println("AF alerts: " + alerts + ".");
            }
        }
        out.flush();
    }

    private JsonObject json() {
        JsonObject origins = new JsonObject();
        Arrays.stream(LiveComparison.Origin.values()).forEach(origin -> origins.with(word(origin), run.count(origin)));
        return new JsonObject()
                .with("record", run.board().record().name())
                .with("detector", run.board().detector().id())
                .with("device", run.device().title())
                .with("emulated", run.device().emulated())
                .with("seconds", run.seconds())
                .with("beats", run.board().samples().length)
                .with(
                        "se",
                        run.beats().map(Tally::sensitivity).orElse(Double.NaN).doubleValue())
                .with("pp", run.beats().map(Tally::precision).orElse(Double.NaN).doubleValue())
                .with("paired", run.paired())
                .with("same_label", run.same())
                .with("differences", origins)
                .with("delay_ms", spread(run.delaysMs()))
                .with(
                        "model_time",
                        spread(run.times()).with("unit", run.device().unit().word()))
                .with("alerts", alerts);
    }

    private static JsonObject spread(double[] rising) {
        return new JsonObject()
                .with("median", Math.rint(Ranks.quantile(rising, 0.5)))
                .with("p95", Math.rint(Ranks.quantile(rising, 0.95)))
                .with("max", Math.rint(Ranks.quantile(rising, 1)));
    }

    private static String word(LiveComparison.Origin origin) {
        return origin.name().toLowerCase(Locale.ROOT);
    }

    String differences() {
        return "sample,desktop,board,origin\n"
                + run.differences().stream()
                        .map(one -> CsvText.row(
                                List.of(one.sample(), label(one.desktop()), label(one.board()), word(one.origin()))))
                        .collect(Collectors.joining());
    }

    private String label(@Nullable BeatClass label) {
        return label == null ? "" : run.board().isRhythmic() && label != BeatClass.N ? "AF" : label.name();
    }
}
