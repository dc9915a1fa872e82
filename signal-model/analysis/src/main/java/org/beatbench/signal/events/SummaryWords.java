package org.beatbench.signal.events;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.record.RecordClock;
import org.beatbench.signal.scoring.Confusion;

/** Summaries as text, the same in the window, on the command line and in reports. */
public record SummaryWords(RecordClock clock) {
    public static final String NOT_ASSESSED = "not assessed";

    /** Precedes a count that comes only from a reviewer's answers, since nothing looked for more. */
    private static final String AT_LEAST = "at least ";

    /** Rows under a title. */
    public record Section(String title, List<Row> rows) {}

    /** A row's name and a cell for each side. {@code place} gives the sample that a side's cell speaks of, if any. */
    public record Row(List<String> cells, Function<Summary, Optional<Long>> place) {
        private static final Row NONE = new Row(List.of(), side -> Optional.empty());

        private Row at(Function<Summary, Optional<Long>> sample) {
            return new Row(cells, sample);
        }
    }

    /** Returns the figures of several summaries in columns. A row for something rare is left out if none has it.
     * {@code afBy} names the detector of AF where that is not the chosen one, and is otherwise empty. */
    public List<Section> sections(List<Summary> sides, String afBy) {
        return List.of(
                section(
                        "Rate (/min)",
                        row(
                                        "Lowest over 10 s",
                                        sides,
                                        side -> reading(side, side.rates().lowest()))
                                .at(side -> side.rates().lowest().map(Pulse.Reading::sample)),
                        row("Mean", sides, side -> Decimal.fixed(side.rates().mean(), 0)),
                        row(
                                        "Highest over 10 s",
                                        sides,
                                        side -> reading(side, side.rates().highest()))
                                .at(side -> side.rates().highest().map(Pulse.Reading::sample))),
                section(
                        "Beats",
                        row(
                                "All",
                                sides,
                                side -> side.side().vocabulary().isEmpty()
                                        ? NOT_ASSESSED
                                        : Decimal.grouped(side.beats())),
                        beats("Normal", sides, BeatLabel.NORMAL),
                        beats("Supraventricular", sides, BeatLabel.SUPRAVENTRICULAR),
                        beats("Ventricular", sides, BeatLabel.VENTRICULAR),
                        rareBeats("Fusion", sides, BeatLabel.FUSION),
                        beats("Paced", sides, BeatLabel.PACED),
                        rareBeats("Unclassified", sides, BeatLabel.UNCLASSIFIED),
                        rareBeats("Abnormal, of no type", sides, BeatLabel.ABNORMAL),
                        rareBeats("Type not assessed", sides, BeatLabel.UNTYPED),
                        rare(
                                sides,
                                side -> side.leftOut() > 0,
                                row("Left out as doubtful", sides, side -> Decimal.grouped(side.leftOut())))),
                section(
                        "Rhythm",
                        episodes("Ventricular flutter or VF", sides, EventKind.VF),
                        ifAny(sides, EventKind.ASYSTOLE, episodes("Asystole", sides, EventKind.ASYSTOLE)),
                        counted("Ventricular runs", sides, EventKind.V_RUN),
                        longest(sides, EventKind.V_RUN),
                        counted("Pauses of 2 s or more", sides, EventKind.PAUSE),
                        longest(sides, EventKind.PAUSE),
                        ifAny(sides, EventKind.HEART_BLOCK, episodes("Heart block", sides, EventKind.HEART_BLOCK)),
                        ifAny(sides, EventKind.A_FLUTTER, episodes("Atrial flutter", sides, EventKind.A_FLUTTER)),
                        counted("Supraventricular runs", sides, EventKind.S_RUN),
                        longest(sides, EventKind.S_RUN),
                        ifAny(
                                sides,
                                EventKind.ABNORMAL_RUN,
                                counted("Runs of abnormal beats", sides, EventKind.ABNORMAL_RUN)),
                        ifAny(sides, EventKind.V_COUPLET, counted("Ventricular couplets", sides, EventKind.V_COUPLET)),
                        row("Time not readable", sides, SummaryWords::unreadable),
                        rare(
                                sides,
                                side -> side.side().marked().ambiguous().total() > 0,
                                row(
                                        "Time left as ambiguous",
                                        sides,
                                        side -> length(
                                                side.side().marked().ambiguous().total()
                                                        / side.side().rateHz())))),
                section(
                        afBy.isEmpty() ? "Atrial fibrillation" : "AF, as detected by " + afBy,
                        row(
                                "AF burden",
                                sides,
                                side -> Double.isNaN(side.afBurden()) ? NOT_ASSESSED : percent(side.afBurden())),
                        ifAny(sides, EventKind.AF, episodes("AF episodes", sides, EventKind.AF)),
                        longest(sides, EventKind.AF)),
                section(
                        "Normal intervals",
                        row(
                                "SDNN (ms)",
                                sides,
                                side -> Decimal.fixed(side.variability().sdnnMs(), 0)),
                        row(
                                "RMSSD (ms)",
                                sides,
                                side -> Decimal.fixed(side.variability().rmssdMs(), 0)),
                        row(
                                "pNN50 (%)",
                                sides, side -> Decimal.fixed(side.variability().pnn50(), 1)),
                        row(
                                "Intervals used",
                                sides,
                                side -> side.variability().intervals() > 0
                                                || side.side().vocabulary().contains(BeatLabel.NORMAL)
                                        ? Decimal.grouped(side.variability().intervals())
                                        : NOT_ASSESSED)));
    }

    /** Returns the sections as one table under a header. A section's title is a row of one cell. */
    public List<List<String>> table(Map<String, Summary> sides, String afBy) {
        List<List<String>> rows = new ArrayList<>(
                List.of(Stream.concat(Stream.of(""), sides.keySet().stream()).toList()));
        for (Section section : sections(List.copyOf(sides.values()), afBy)) {
            rows.add(List.of(section.title));
            section.rows.forEach(row -> rows.add(row.cells));
        }
        return rows;
    }

    private static Section section(String title, Row... rows) {
        return new Section(
                title, Arrays.stream(rows).filter(row -> !row.cells.isEmpty()).toList());
    }

    private static Row row(String title, List<Summary> sides, Function<Summary, String> cell) {
        return new Row(Stream.concat(Stream.of(title), sides.stream().map(cell)).toList(), Row.NONE.place);
    }

    private static Row rare(List<Summary> sides, Predicate<Summary> occurs, Row row) {
        return sides.stream().anyMatch(occurs) ? row : Row.NONE;
    }

    private static Row ifAny(List<Summary> sides, EventKind kind, Row row) {
        return rare(sides, side -> !side.events(kind).isEmpty(), row);
    }

    /** A side without a screening knows only of gaps, so it cannot say that all was readable. */
    private static String unreadable(Summary side) {
        double seconds = side.seconds(EventKind.UNREADABLE);
        return seconds == 0 && !side.looksFor(EventKind.VF) ? NOT_ASSESSED : length(seconds);
    }

    private String reading(Summary side, Optional<Pulse.Reading> reading) {
        return reading.map(known -> Math.round(known.rate()) + " at "
                        + clock.format(known.sample() / side.side().rateHz(), 0))
                .orElse("-");
    }

    private static Row rareBeats(String title, List<Summary> sides, BeatLabel label) {
        return rare(sides, side -> side.count(label::equals) > 0, beats(title, sides, label));
    }

    private static Row beats(String title, List<Summary> sides, BeatLabel label) {
        return row(title, sides, side -> {
            long count = side.count(label::equals);
            boolean typeless = label == BeatLabel.UNTYPED || label == BeatLabel.ABNORMAL;
            if (count == 0) {
                return typeless || side.side().vocabulary().contains(label) ? "0" : NOT_ASSESSED;
            }
            if (!typeless && !side.side().vocabulary().contains(label)) {
                return AT_LEAST + Decimal.grouped(count);
            }
            return Decimal.grouped(count) + " (" + percent(Confusion.percent(count, side.beats())) + ")";
        });
    }

    private static String number(Summary side, EventKind kind) {
        return (side.looksFor(kind) ? "" : AT_LEAST)
                + Decimal.grouped(side.events(kind).size());
    }

    private static Row counted(String title, List<Summary> sides, EventKind kind) {
        return row(
                title,
                sides,
                side -> side.events(kind).isEmpty() && !side.looksFor(kind) ? NOT_ASSESSED : number(side, kind));
    }

    private static Row episodes(String title, List<Summary> sides, EventKind kind) {
        return row(title, sides, side -> {
            if (side.events(kind).isEmpty()) {
                return side.looksFor(kind) ? "0" : NOT_ASSESSED;
            }
            return number(side, kind) + " ("
                    + length(side.side().episodes(kind).total() / side.side().rateHz()) + ")";
        });
    }

    private static Row longest(List<Summary> sides, EventKind kind) {
        return ifAny(
                sides,
                kind,
                row(
                                "    the longest",
                                sides,
                                side -> side.longest(kind)
                                        .map(event -> event.members().isEmpty()
                                                ? event.measures(side.side().rateHz())
                                                : event.beats() + " beats, " + Math.round(event.rate()) + " /min")
                                        .orElse("-"))
                        .at(side -> side.longest(kind)
                                .map(event -> event.kind() == EventKind.PAUSE
                                        ? (event.from() + event.to()) / 2
                                        : event.from())));
    }

    /** Formats a percentage, so that a share above zero never reads as 0.0%. */
    private static String percent(double share) {
        return share > 0 && share < 0.05 ? "<0.1%" : Decimal.fixed(share, 1) + "%";
    }

    private static String length(double seconds) {
        if (Double.isNaN(seconds)) {
            return NOT_ASSESSED;
        }
        return seconds == 0 ? "none" : seconds < 0.05 ? "<0.1 s" : ClockTime.length(seconds);
    }

    /** Returns the rows of the table by time, under a header row. */
    public List<List<String>> hours(Summary summary, List<Hour> hours) {
        return byTime(
                summary,
                hours,
                "From",
                hour -> clock.format(hour.from() / summary.side().rateHz(), 0));
    }

    /** Returns the table of {@link Hour#days}, with its heading. */
    public List<List<String>> days(Summary summary, List<Hour> days) {
        double rateHz = summary.side().rateHz();
        return byTime(
                summary,
                days,
                "Day",
                day -> clock.dayAt(
                                        (day.from() + day.to()) / 2.0 / rateHz,
                                        summary.side().length() / rateHz)
                                .title()
                        + (day.to() - day.from() < (RecordClock.DAY - 1) * rateHz
                                ? " (" + ClockTime.length((day.to() - day.from()) / rateHz) + ")"
                                : ""));
    }

    private static List<List<String>> byTime(
            Summary summary, List<Hour> rows, String heading, Function<Hour, String> name) {
        BiFunction<EventKind, Long, String> count =
                (kind, found) -> found > 0 || summary.looksFor(kind) ? Decimal.grouped(found) : "-";
        Function<Optional<Pulse.Reading>, String> rate =
                reading -> Decimal.fixed(reading.map(Pulse.Reading::rate).orElse(Double.NaN), 0);
        return Stream.concat(
                        Stream.of(List.of(
                                heading,
                                "Beats",
                                "Lowest /min",
                                "Mean /min",
                                "Highest /min",
                                "S beats",
                                "V beats",
                                "V runs",
                                "Pauses",
                                "AF",
                                "Not readable")),
                        rows.stream()
                                .map(hour -> List.of(
                                        name.apply(hour),
                                        Decimal.grouped(hour.beats()),
                                        rate.apply(hour.rates().lowest()),
                                        Decimal.fixed(hour.rates().mean(), 0),
                                        rate.apply(hour.rates().highest()),
                                        count.apply(EventKind.S_RUN, hour.supraventricular()),
                                        count.apply(EventKind.V_RUN, hour.ventricular()),
                                        count.apply(EventKind.V_RUN, hour.runs()),
                                        count.apply(EventKind.PAUSE, hour.pauses()),
                                        Double.isNaN(hour.afSeconds()) ? "-" : length(hour.afSeconds()),
                                        length(hour.unreadableSeconds()))))
                .toList();
    }

    /** Returns the serious findings in a sentence, followed by the mean rate. */
    public static String headline(Summary summary) {
        List<String> parts = new ArrayList<>();
        for (EventKind kind : EventKind.values()) {
            List<RhythmEvent> events = summary.events(kind);
            if (kind.isSerious() && !events.isEmpty()) {
                parts.add(phrase(summary, kind, events));
            }
        }
        String found = parts.isEmpty() ? "no serious event of the kinds that were assessed" : String.join("; ", parts);
        if (summary.leftOut() > summary.beats()) {
            found = "most beats could not be classified; in the rest, " + found;
        }
        double mean = summary.rates().mean();
        if (summary.isAllUnreadable() && parts.isEmpty()) {
            return "no ECG could be read, so nothing was assessed.";
        }
        return Double.isNaN(mean) && parts.isEmpty()
                ? "no heart rate could be measured."
                : found + "." + (Double.isNaN(mean) ? "" : " Mean rate " + Math.round(mean) + " /min.");
    }

    private static String phrase(Summary summary, EventKind kind, List<RhythmEvent> events) {
        String name = kind.title().toLowerCase(Locale.ROOT);
        String least = summary.looksFor(kind) ? "" : AT_LEAST;
        if (kind == EventKind.AF && least.isEmpty()) {
            return name + " for " + percent(summary.afBurden()) + " of the time";
        }
        if (kind.rhythm().isPresent()) {
            return name + " for " + least
                    + length(summary.side().episodes(kind).total()
                            / summary.side().rateHz());
        }
        RhythmEvent longest = summary.longest(kind).orElseThrow();
        String size = longest.members().isEmpty()
                ? length((longest.to() - longest.from()) / summary.side().rateHz())
                : longest.beats() + " beats";
        String own = longest.kind().title().toLowerCase(Locale.ROOT);
        return least
                + (events.size() == 1
                        ? "one " + own + " of " + size
                        : Decimal.grouped(events.size()) + " " + name.replaceFirst("run|pause", "$0s")
                                + ", the longest " + (own.equals(name) ? "" : "a tachycardia of ") + size);
    }
}
