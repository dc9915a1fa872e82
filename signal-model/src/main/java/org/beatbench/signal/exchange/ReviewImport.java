package org.beatbench.signal.exchange;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.csv.CsvTable;
import org.beatbench.signal.csv.CsvText;
import org.beatbench.signal.record.RecordFiles;
import org.beatbench.signal.review.Decision;
import org.beatbench.signal.review.Entry;
import org.beatbench.signal.review.Target;
import org.beatbench.signal.review.Verdict;
import org.jspecify.annotations.Nullable;

/** Reads decisions from CSV. One bad row refuses the whole file, and each is reported with its line. */
public final class ReviewImport {
    private static final int MOST_REPORTED = 10;
    private static final Pattern TIME = Pattern.compile(
            "(?i)(\\d{4}-\\d\\d-\\d\\d)[T ](\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?) ?(Z|[-+]\\d\\d(?::?\\d\\d)?)?");

    private final KnownRecords records;
    private final String reviewer;
    private final Instant now;

    /** {@code records} are located files. {@code reviewer} and {@code now} stand in where a row names none. */
    public ReviewImport(RecordFiles files, List<Path> records, String reviewer, Instant now) {
        this.records = new KnownRecords(files, records);
        this.reviewer = reviewer;
        this.now = now.truncatedTo(ChronoUnit.MILLIS);
    }

    public List<Entry> read(Path file) {
        Map<List<Object>, Entry> entries = new LinkedHashMap<>();
        List<String> problems = new ArrayList<>();
        for (CsvTable.Row row : CsvTable.read(file, List.of("record", "sample", "verdict"))) {
            try {
                Entry entry = entry(row);
                Entry earlier = entries.putIfAbsent(List.of(entry.target(), entry.reviewer()), entry);
                if (earlier != null && !earlier.decision().equals(entry.decision())) {
                    throw new IllegalArgumentException(
                            "an earlier row gives another decision of " + entry.reviewer() + " on the same sample");
                }
            } catch (IllegalArgumentException e) {
                problems.add("line " + row.line() + ": " + e.getMessage());
            }
        }
        if (!problems.isEmpty()) {
            throw new BadInputException(
                    file,
                    String.join("\n", problems.subList(0, Math.min(MOST_REPORTED, problems.size())))
                            + (problems.size() > MOST_REPORTED
                                    ? "\nand " + (problems.size() - MOST_REPORTED) + " more"
                                    : "")
                            + "\nNothing was imported.");
        }
        return List.copyOf(entries.values());
    }

    private Entry entry(CsvTable.Row row) {
        if (row.overlong()) {
            throw new IllegalArgumentException(
                    "the row has more cells than the header; put a note that holds the separator in quotes");
        }
        KnownRecords.Known record =
                records.find(text(row, "record"), text(row, "record_key").toLowerCase(Locale.ROOT));
        Target.Kind kind = Objects.requireNonNullElse(choice(row, "kind", Target.Kind.values()), Target.Kind.BEAT);
        long sample = sample(row, "sample", record);
        Long to = text(row, "to").isEmpty() ? null : sample(row, "to", record);
        Decision.Edit edit = choice(row, "edit", Decision.Edit.values());
        if (kind == Target.Kind.BEAT ? (to != null) != (edit == Decision.Edit.MOVE) : to == null || to <= sample) {
            throw new IllegalArgumentException(
                    kind == Target.Kind.BEAT
                            ? "'to' goes with the edit move, and with no other"
                            : "a span needs a 'to' after its sample");
        }
        Decision decision = new Decision(
                choice(row, "verdict", Verdict.values()),
                label(text(row, "label"), kind),
                List.of(text(row, "tags")),
                CsvText.unguarded(row.cell("note")),
                edit,
                to,
                text(row, "detector"));
        return new Entry(
                new Target(record.key(), kind, sample),
                record.name(),
                text(row, "reviewer").isEmpty() ? reviewer : text(row, "reviewer"),
                time(text(row, "time")),
                decision);
    }

    private static String text(CsvTable.Row row, String column) {
        return CsvText.unguarded(row.cell(column).replaceAll("^[\\s\\u00A0]+|[\\s\\u00A0]+$", ""));
    }

    private static <E extends Enum<E>> @Nullable E choice(CsvTable.Row row, String column, E[] choices) {
        String word = text(row, column).toLowerCase(Locale.ROOT).replace("artifact", "artefact");
        return word.isEmpty()
                ? null
                : Arrays.stream(choices)
                        .filter(choice -> ReviewCsv.word(choice).equals(word))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException("the " + column + " '" + text(row, column)
                                + "' is none of "
                                + Arrays.stream(choices).map(ReviewCsv::word).collect(Collectors.joining(", "))));
    }

    private static long sample(CsvTable.Row row, String column, KnownRecords.Known record) {
        // Three zeros after the mark could be thousands, so they are refused.
        Matcher whole = Pattern.compile("(-?\\d{1,15})(?:[.,]00?)?").matcher(text(row, column));
        if (!whole.matches()) {
            throw new IllegalArgumentException(
                    "the " + column + " '" + text(row, column) + "' is not a whole number in plain digits");
        }
        long sample = Long.parseLong(whole.group(1));
        // Some published files begin with a mark a little before sample 0.
        if (record.length() > 0 && (sample > record.length() || sample < -1000)) {
            throw new IllegalArgumentException("the " + column + " " + sample + " lies outside record " + record.name()
                    + ", which has " + record.length() + " frames");
        }
        return sample;
    }

    private static String label(String text, Target.Kind kind) {
        if (kind == Target.Kind.RHYTHM) {
            if (!text.matches("\\(?[\\w-]{1,40}")) {
                throw new IllegalArgumentException("a rhythm span needs a label such as (AFIB");
            }
            return (text.startsWith("(") ? "" : "(") + text.toUpperCase(Locale.ROOT);
        }
        // Case tells some symbols apart, such as a and A; it is forgiven only where it does not.
        return text.isEmpty()
                ? ""
                : AnnotationType.beat(text)
                        .or(() -> AnnotationType.beat(text.toUpperCase(Locale.ROOT)))
                        .map(AnnotationType::symbol)
                        .orElseThrow(() -> new IllegalArgumentException(
                                "the label '" + text + "' is no beat's symbol, such as N, S, V, F or Q"));
    }

    private Instant time(String text) {
        Matcher parts = TIME.matcher(text);
        try {
            if (parts.matches()) {
                return LocalDateTime.parse(parts.group(1) + "T" + parts.group(2))
                        .toInstant(ZoneOffset.of(
                                Objects.toString(parts.group(3), "Z").toUpperCase(Locale.ROOT)));
            }
            return text.isEmpty() ? now : LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("the time '" + text + "' is not of the form 2026-03-01T14:30:00Z", e);
        }
    }
}
