package org.beatbench.signal.study.exchange;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.files.csv.CsvTable;
import org.beatbench.signal.files.csv.CsvText;
import org.beatbench.signal.record.RecordOpener;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.strips.Meaning;
import org.beatbench.signal.strips.StripQuestion;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Decision;
import org.beatbench.signal.study.Draw;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.Readers;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.Verdict;
import org.beatbench.signal.study.VerdictForm;
import org.beatbench.signal.study.resolve.BeatRow;
import org.jspecify.annotations.Nullable;

/** Reads decisions from CSV. One bad row refuses the whole file, and each is reported with its line. */
public final class ReviewImport {
    private static final int MOST_REPORTED = 10;
    private static final Pattern TIME = Pattern.compile(
            "(?i)(\\d{4}-\\d\\d-\\d\\d)[T ](\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?) ?(Z|[-+]\\d\\d(?::?\\d\\d)?)?");

    private final KnownRecords records;
    private final String reviewer;
    private final Instant now;

    /**
     * Prepares an import. {@code records} are the files that open the records, and {@code reviewer} and {@code now} are
     * used where a row names no reviewer or time.
     */
    public ReviewImport(RecordOpener files, List<Path> records, String reviewer, Instant now) {
        this.records = new KnownRecords(files, records);
        this.reviewer = reviewer;
        this.now = now.truncatedTo(ChronoUnit.MILLIS);
    }

    public Imported read(Path file) {
        Set<RecordIdentity> about = new LinkedHashSet<>();
        Map<List<Object>, Entry> entries = new LinkedHashMap<>();
        List<String> problems = new ArrayList<>();
        DecisionColumns table = DecisionColumns.read(file);
        TypedLabels labels = new TypedLabels(
                table.rows().stream().map(row -> text(row, "label")).toList());
        for (CsvTable.Row row : table.rows()) {
            try {
                KnownRecords.Known record = record(row);
                Entry entry = entry(
                        row,
                        record,
                        label -> labels.symbol(
                                label,
                                type -> !text(row, "record_key").isEmpty()
                                        || record.reference().marks().all().stream()
                                                .anyMatch(mark -> mark.type().equals(type))));
                about.add(record.identity());
                Entry earlier = entries.putIfAbsent(List.of(entry.target(), entry.reviewer()), entry);
                if (earlier != null && !Imported.saysTheSame(earlier, entry)) {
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
        return new Imported(
                "Import " + file.getFileName(),
                reviewer,
                List.copyOf(entries.values()),
                List.copyOf(about),
                table.absent(),
                table.warnings());
    }

    private KnownRecords.Known record(CsvTable.Row row) {
        if (row.overlong()) {
            throw new IllegalArgumentException(
                    "the row has more cells than the header; put a note that holds the separator in quotes");
        }
        String rate = text(row, "rate").replace(',', '.');
        return records.find(RecordIdentity.parse(
                text(row, "record_key").toLowerCase(Locale.ROOT),
                text(row, "record"),
                rate.matches("\\d{1,7}(\\.\\d+)?") ? Double.parseDouble(rate) : 0,
                text(row, "record_prints").toLowerCase(Locale.ROOT)));
    }

    private Entry entry(CsvTable.Row row, KnownRecords.Known record, UnaryOperator<String> symbol) {
        String name =
                Readers.name(text(row, "reviewer").isEmpty() ? reviewer : text(row, "reviewer"), isSet(row, "final"));
        if (!text(row, "drawn").isEmpty()) {
            return new Entry(
                    Target.draw(record.identity().key()),
                    record.name(),
                    name,
                    time(text(row, "time"), now),
                    Decision.NONE.withNote(
                            Draw.parse(text(row, "drawn")).map(Draw::text).orElse(Draw.NONE)));
        }
        Target.Kind kind = Objects.requireNonNullElse(
                choice(
                        row,
                        "kind",
                        Arrays.stream(Target.Kind.values())
                                .filter(Target.Kind::isDecision)
                                .toArray(Target.Kind[]::new)),
                Target.Kind.BEAT);
        if (kind == Target.Kind.WHOLE) {
            return ofStrip(row, record, name);
        }
        long sample = sample(row, "sample", record);
        Long to = text(row, "to").isEmpty() ? null : sample(row, "to", record);
        VerdictForm.Edit edit = choice(row, "edit", VerdictForm.Edit.values());
        boolean beat = kind == Target.Kind.BEAT;
        if (beat ? (to != null) != (edit == VerdictForm.Edit.MOVE) : to == null || to <= sample) {
            throw new IllegalArgumentException(
                    beat ? "'to' goes with the edit move, and with no other" : "a span needs a 'to' after its sample");
        }
        // Spans without a time get times in row order, so that a later row wins where they overlap.
        Instant time = time(text(row, "time"), beat ? now : now.plusMillis(row.line()));
        Decision decision = new VerdictForm(
                        choice(row, "verdict", Verdict.values()),
                        label(text(row, "label"), kind, symbol),
                        List.of(text(row, "tags")),
                        edit,
                        to)
                .decision(
                        kind,
                        CsvText.unguarded(row.cell("note")),
                        time(text(row, "answered"), time),
                        origin(row, kind, symbol));
        Answer answer = decision.answer();
        boolean noisy = isSet(row, "noisy");
        if (noisy && (answer == null || !answer.isBeat())) {
            throw new IllegalArgumentException("noisy is 1 only beside a beat's label");
        }
        if (answer != null && beat) {
            answer = answer.withNoise(noisy);
            answer = text(row, "beside").isEmpty() ? answer : answer.withBeside(sample(row, "beside", record));
            requireConsistent(answer);
            decision =
                    decision.withAnswer(text(row, "record_key").isEmpty() ? completed(answer, sample, record) : answer);
        }
        return new Entry(
                new Target(record.identity().key(), kind, sample, beat ? sample : requireNonNull(to)),
                record.name(),
                name,
                time,
                decision);
    }

    private Entry ofStrip(CsvTable.Row row, KnownRecords.Known record, String name) {
        StripQuestion question = StripQuestion.parse(text(row, "finding"), "");
        Meaning meaning = Meaning.customary(Meaning.plain(text(row, "label")), question)
                .filter(known -> known != Meaning.NOISY)
                .orElseThrow(() -> new IllegalArgumentException(
                        "a strip's label is " + question.word(true) + ", " + question.word(false) + " or empty"));
        Verdict verdict = choice(row, "verdict", Verdict.values());
        if (verdict != null
                && (meaning == Meaning.NONE) != (verdict == Verdict.AMBIGUOUS || verdict == Verdict.ARTEFACT)) {
            throw new IllegalArgumentException(
                    "a strip's verdicts ambiguous and artefact go with no label, and the others need one");
        }
        Instant time = time(text(row, "time"), now);
        return new Entry(
                Target.whole(record.identity().key(), question.id()),
                record.name(),
                name,
                time,
                new VerdictForm(
                                verdict,
                                meaning == Meaning.NONE ? "" : question.word(meaning == Meaning.YES),
                                List.of(text(row, "tags")),
                                null,
                                null)
                        .decision(
                                Target.Kind.WHOLE,
                                CsvText.unguarded(row.cell("note")),
                                time(text(row, "answered"), time),
                                origin(row, Target.Kind.WHOLE, symbol -> symbol)));
    }

    private static boolean isSet(CsvTable.Row row, String column) {
        String cell = text(row, column);
        boolean set = cell.matches("(?i)1([.,]0+)?|yes|true|x");
        if (!set && !cell.matches("(?i)(0([.,]0+)?|no|false)?")) {
            throw new IllegalArgumentException(column + " is 1, 0 or empty; here it is '" + cell + "'");
        }
        return set;
    }

    private static Origin origin(CsvTable.Row row, Target.Kind kind, UnaryOperator<String> symbol) {
        return new Origin(
                Objects.requireNonNullElse(choice(row, "given", Origin.Given.values()), Origin.Given.SINGLY),
                null,
                shown(text(row, "reference_label"), kind, symbol),
                shown(text(row, "detector_label"), kind, symbol),
                new Origin.Source(
                        text(row, "detector"),
                        text(row, "model"),
                        threshold(text(row, "threshold")),
                        text(row, "lead"),
                        text(row, "finder")));
    }

    private static String threshold(String text) {
        String number = Normalizer.normalize(text, Normalizer.Form.NFKC).replace(',', '.');
        if (!number.matches("(\\d*\\.?\\d+([eE][-+]?\\d+)?)?")) {
            throw new IllegalArgumentException("the threshold '" + text + "' is not a number");
        }
        return number.isEmpty() ? "" : Decimal.exactFloat(Float.parseFloat(number));
    }

    private static String shown(String text, Target.Kind kind, UnaryOperator<String> symbol) {
        String word = text.toLowerCase(Locale.ROOT);
        return kind != Target.Kind.BEAT
                ? text
                : Set.of(Origin.NONE, Origin.BEAT, Origin.ABNORMAL).contains(word) ? word : label(text, kind, symbol);
    }

    /**
     * Fails if a row's verdict contradicts its label. Someone who edits an exported row may change only one of them,
     * and it is not clear which then holds.
     */
    private static void requireConsistent(Answer answer) {
        Origin origin = answer.origin();
        String shown = origin.verdict() == Verdict.REFERENCE
                ? origin.referenceLabel()
                : origin.verdict() == Verdict.DETECTOR ? origin.detectorLabel() : "";
        boolean doubts = origin.verdict() == Verdict.AMBIGUOUS || origin.verdict() == Verdict.ARTEFACT;
        // Version 1 rows, which lack the reference's and the detector's label, may have both such a verdict and a
        // label.
        if (doubts && !answer.label().isEmpty() && !(origin.referenceLabel() + origin.detectorLabel()).isEmpty()) {
            throw new IllegalArgumentException("the verdict " + ReviewCsv.word(origin.verdict())
                    + " goes with no label; empty either the verdict, or the label and the edit");
        }
        boolean says = answer.isBeat() || answer.kind() == Answer.Kind.NO_BEAT;
        if (says && !shown.isEmpty() && !answer.agreesWith(shown)) {
            throw new IllegalArgumentException(
                    "the " + ReviewCsv.word(origin.verdict()) + " had '" + shown
                            + "', which is not what the label and the edit say; empty either the verdict, or the label and the edit");
        }
    }

    /**
     * Adds to a hand-typed row what the window would have kept with its answer: the reference's label, or the beat
     * beside it.
     */
    private static Answer completed(Answer answer, long sample, KnownRecords.Known record) {
        long reach = BeatRow.unknown(record.identity()).reach();
        Annotation near = record.reference().beatNear(sample, reach).orElse(null);
        if (near == null) {
            return answer;
        }
        if (answer.added()
                && 2 * Math.abs(near.sample() - sample) > reach
                && answer.origin().verdict() == null) {
            return answer.withBeside(near.sample());
        }
        return answer.kind() == Answer.Kind.AS_REFERENCE && near.sample() == sample
                ? answer.withOrigin(answer.origin()
                        .withLabels(near.symbol(), answer.origin().detectorLabel()))
                : answer;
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

    private static String label(String text, Target.Kind kind, UnaryOperator<String> symbol) {
        if (kind == Target.Kind.RHYTHM) {
            if (!text.matches("\\(?[\\w-]{1,40}")) {
                throw new IllegalArgumentException("a rhythm span needs a label such as (AFIB");
            }
            return (text.startsWith("(") ? "" : "(") + text.toUpperCase(Locale.ROOT);
        }
        return text.isEmpty() ? "" : symbol.apply(text);
    }

    private static Instant time(String text, Instant otherwise) {
        Matcher parts = TIME.matcher(text);
        try {
            if (parts.matches()) {
                return LocalDateTime.parse(parts.group(1) + "T" + parts.group(2))
                        .toInstant(ZoneOffset.of(
                                Objects.toString(parts.group(3), "Z").toUpperCase(Locale.ROOT)));
            }
            return text.isEmpty()
                    ? otherwise
                    : LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("the time '" + text + "' is not of the form 2026-03-01T14:30:00Z", e);
        }
    }
}
