package org.beatbench.app.cli.review;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.app.cli.output.JsonObject;
import org.beatbench.app.cli.output.TextTable;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.events.Hour;
import org.beatbench.signal.events.Pulse;
import org.beatbench.signal.events.RhythmEvent;
import org.beatbench.signal.events.Summary;
import org.beatbench.signal.events.SummaryWords;
import org.beatbench.signal.events.Variability;
import org.beatbench.signal.study.summary.ListedEvent;
import org.beatbench.signal.study.summary.RecordSummary;

/**
 * Prints a record's summary: as text with a column for each source of labels, or as JSON with only the reviewed labels.
 */
record SummaryReport(RecordSummary summary) {
    private static final int MOST_OF_A_KIND = 5;

    void print(PrintWriter out) {
        SummaryWords words = new SummaryWords(summary.clock());
        Map<String, Summary> sides = new LinkedHashMap<>(summary.sides());
        if (summary.review().answers().isEmpty() && sides.size() > 1) {
            sides.remove("Reviewed");
        }
        out.println(summary.record().title() + ". " + summary.headline());
        out.println(summary.caveat().isEmpty() ? "" : summary.caveat() + "\n");
        print(words.table(sides, summary.afBy()), out);
        List<Hour> days = Hour.days(summary.reviewed(), summary.clock());
        if (!days.isEmpty()) {
            print(words.days(summary.reviewed(), days), out);
        }
        if (Hour.isLong(summary.reviewed().side())) {
            print(words.hours(summary.reviewed(), Hour.of(summary.reviewed(), summary.clock())), out);
        }
        list(summary.events().stream().filter(ListedEvent::counted), "", out);
        list(
                summary.events().stream()
                        .filter(event -> !event.counted()
                                && event.state() == ListedEvent.State.OPEN
                                && event.rhythmEvent().kind().isSerious()),
                summary.review().findings().detection().hasRun()
                        ? ", in the reference only"
                        : ", by the AF detector only",
                out);
        out.println("\n" + summary.method());
    }

    private void list(Stream<ListedEvent> chosen, String whose, PrintWriter out) {
        double rateHz = summary.record().rateHz();
        chosen.collect(Collectors.groupingBy(event -> event.rhythmEvent().kind(), TreeMap::new, Collectors.toList()))
                .forEach((kind, events) -> {
                    out.println(kind.title() + whose + ": " + Decimal.grouped(events.size())
                            + (events.size() > MOST_OF_A_KIND ? ", of which the longest are" : ""));
                    events.stream()
                            .limit(MOST_OF_A_KIND)
                            .forEach(event -> out.println("  "
                                    + summary.clock().format(event.rhythmEvent().from() / rateHz, 1) + "  "
                                    + event.rhythmEvent().measures(rateHz)
                                    + (event.state() == ListedEvent.State.CONFIRMED ? ", confirmed" : "")
                                    + summary.reason(event.rhythmEvent())
                                            .filter(why -> event.counted())
                                            .map(why -> ". " + why)
                                            .orElse("")));
                });
    }

    private static void print(List<List<String>> rows, PrintWriter out) {
        TextTable table = new TextTable();
        rows.forEach(row -> table.row(row.get(0), row.stream().skip(1)));
        table.print(out);
        out.println();
    }

    JsonObject json() {
        Summary reviewed = summary.reviewed();
        JsonObject beats = new JsonObject();
        Arrays.stream(BeatClass.values()).forEach(kind -> beats.with(kind.name(), reviewed.count(kind)));
        Variability variability = reviewed.variability();
        List<Hour> days = Hour.days(reviewed, summary.clock());
        JsonObject json = new JsonObject()
                .with("record", summary.record().name())
                .with("seconds", seconds(reviewed.side().length()))
                .with("beats", beats)
                .with("paced", reviewed.count(BeatLabel.PACED::equals))
                .with("left_out", reviewed.leftOut())
                .with("rate", rates(reviewed.rates()))
                .with("af_seconds", rounded(reviewed.seconds(EventKind.AF)))
                .with("af_percent", rounded(reviewed.afBurden()))
                .with("unreadable_seconds", rounded(reviewed.seconds(EventKind.UNREADABLE)))
                .with(
                        "variability",
                        new JsonObject()
                                .with("intervals", variability.intervals())
                                .with("sdnn_ms", rounded(variability.sdnnMs()))
                                .with("rmssd_ms", rounded(variability.rmssdMs()))
                                .with("pnn50", rounded(variability.pnn50())))
                .with("not_assessed", notAssessed(reviewed))
                .with(
                        "hours",
                        Hour.isLong(reviewed.side())
                                ? Hour.of(reviewed, summary.clock()).stream()
                                        .map(this::hour)
                                        .toList()
                                : List.of())
                .with(
                        "events",
                        summary.events().stream()
                                .filter(ListedEvent::counted)
                                .map(this::event)
                                .toList());
        return days.isEmpty()
                ? json
                : json.with("days", days.stream().map(this::hour).toList());
    }

    private static List<String> notAssessed(Summary reviewed) {
        return Stream.concat(
                        Stream.of(BeatLabel.SUPRAVENTRICULAR, BeatLabel.VENTRICULAR, BeatLabel.FUSION, BeatLabel.PACED)
                                .filter(label -> !reviewed.side().vocabulary().contains(label))
                                .map(BeatLabel::word),
                        Stream.of(EventKind.VF, EventKind.PAUSE, EventKind.AF)
                                .filter(kind -> !reviewed.looksFor(kind))
                                .map(EventKind::id))
                .toList();
    }

    private JsonObject rates(Pulse.Rates rates) {
        return new JsonObject()
                .with("min", rounded(rates.lowest().map(Pulse.Reading::rate).orElse(Double.NaN)))
                .with("mean", rounded(rates.mean()))
                .with("max", rounded(rates.highest().map(Pulse.Reading::rate).orElse(Double.NaN)))
                .with(
                        "min_at_s",
                        rates.lowest()
                                .map(reading -> seconds(reading.sample()))
                                .orElse(Double.NaN)
                                .doubleValue())
                .with(
                        "max_at_s",
                        rates.highest()
                                .map(reading -> seconds(reading.sample()))
                                .orElse(Double.NaN)
                                .doubleValue());
    }

    private JsonObject hour(Hour hour) {
        return new JsonObject()
                .with("from_s", seconds(hour.from()))
                .with("to_s", seconds(hour.to()))
                .with("beats", hour.beats())
                .with("rate", rates(hour.rates()))
                .with("S", hour.supraventricular())
                .with("V", hour.ventricular())
                .with("v_runs", hour.runs())
                .with("pauses", hour.pauses())
                .with("af_seconds", rounded(hour.afSeconds()))
                .with("unreadable_seconds", rounded(hour.unreadableSeconds()));
    }

    private JsonObject event(ListedEvent event) {
        RhythmEvent rhythmEvent = event.rhythmEvent();
        return new JsonObject()
                .with("kind", rhythmEvent.kind().id())
                .with("from_s", seconds(rhythmEvent.from()))
                .with("to_s", seconds(rhythmEvent.to()))
                .with("beats", rhythmEvent.beats())
                .with("rate", rounded(rhythmEvent.rate()))
                .with("confirmed", event.state() == ListedEvent.State.CONFIRMED)
                .with("why", summary.reason(rhythmEvent).orElse(""));
    }

    private double seconds(long sample) {
        return rounded(sample / summary.record().rateHz());
    }

    private static double rounded(double value) {
        return Math.rint(1000 * value) / 1000;
    }
}
