package org.beatbench.app.shell.records;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.formats.convert.Conversion;
import org.beatbench.formats.record.ReadAs;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.file.LeadChoice;
import org.beatbench.signal.record.file.RecordIdentity;

/** The import of a text or array file: a preview of how it is read, and the conversion to a WFDB record. */
final class TextImport {

    static final Preview READING = refusal("Reading…");
    private static final double SHOWN_SECONDS = 5;
    private static final int SHOWN_INTERVALS = 300;
    private static final int NAMED = 6;

    /** {@code values} are the start of the lead that detectors will get, or the first RR intervals in milliseconds. */
    record Preview(Optional<EcgRecord> record, Optional<ReadAs> readAs, String sentence, float[] values) {}

    /** The file's first lines or arrays, and whether it is text. */
    record Outline(String text, boolean lines) {}

    private final RecordSession session;
    private final Background background;
    private final Path file;
    private final ImportMemory memory;
    private final Map<ReadAs.Part, StringProperty> typed = new EnumMap<>(ReadAs.Part.class);
    private final ObjectProperty<Outline> outline = new SimpleObjectProperty<>(new Outline("", false));
    private final StringProperty recalled = new SimpleStringProperty("");
    private final ObjectProperty<Preview> preview = new SimpleObjectProperty<>(READING);
    private String kind = "";

    TextImport(RecordSession session, Background background, ImportMemory memory, Path file) {
        this.session = session;
        this.background = background;
        this.memory = memory;
        this.file = file;
        session.files()
                .given()
                .settings()
                .forEach((part, setting) -> typed(part).set(setting.value()));
        background.slot().run("Reading " + file.getFileName(), progress -> outline(), start -> {
            outline.set(start);
            background.slot().run("Reading " + file.getFileName(), progress -> read(ReadAs.UNDECIDED), this::begin);
        });
    }

    private void begin(Preview unaided) {
        kind = ImportMemory.kindOf(
                file,
                outline.get().text(),
                unaided.readAs()
                        .map(found -> found.form() + found.separator() + found.rateHz())
                        .orElseGet(() -> unaided.sentence().replaceAll("\\d+", "#")));
        memory.recall(kind)
                .filter(any ->
                        typed.values().stream().allMatch(text -> text.get().isEmpty()))
                .ifPresent(earlier -> {
                    earlier.typed().forEach((part, text) -> typed(part).set(text));
                    typed.values().forEach(text -> text.addListener((changed, old, now) -> recalled.set("")));
                    recalled.set("Filled in as for " + earlier.name() + ". Check that this holds here too.");
                });
        Background.Slot slot = background.slot();
        Follow.now(
                () -> {
                    try {
                        ReadAs given = given();
                        preview.set(READING);
                        slot.run(
                                "Reading " + file.getFileName(),
                                progress -> given.settings().isEmpty() ? unaided : read(given),
                                preview::set);
                    } catch (SettingException e) {
                        slot.cancel();
                        preview.set(refusal(brief(BadInputException.messageOf(e))));
                    }
                },
                Arrays.stream(ReadAs.Part.values()).map(this::typed).toArray(StringProperty[]::new));
    }

    private ReadAs given() {
        return ReadAs.typed(
                typed(ReadAs.Part.SEPARATOR).get(),
                typed(ReadAs.Part.FIRST_LINE).get(),
                typed(ReadAs.Part.RATE).get(),
                typed(ReadAs.Part.UNIT).get());
    }

    /** What the user has given for a setting; empty to leave it to the reader. */
    StringProperty typed(ReadAs.Part part) {
        return typed.computeIfAbsent(part, absent -> new SimpleStringProperty(""));
    }

    ReadOnlyObjectProperty<Outline> outlineProperty() {
        return outline;
    }

    /** Says which earlier import the settings were taken from; empty if from none. */
    ReadOnlyStringProperty recalledProperty() {
        return recalled;
    }

    ReadOnlyObjectProperty<Preview> previewProperty() {
        return preview;
    }

    private static Preview refusal(String why) {
        return new Preview(Optional.empty(), Optional.empty(), why, new float[0]);
    }

    /** A damaged file has an empty outline, and its preview gives the cause. */
    private Outline outline() {
        boolean lines = session.files().isText(file);
        try {
            return new Outline(session.files().outline(file), lines);
        } catch (BadInputException e) {
            return new Outline("", lines);
        }
    }

    private Preview read(ReadAs given) {
        try {
            EcgRecord record = session.files().with(given).open(file);
            String length = ClockTime.format(record.length() / record.rateHz(), 1);
            String warnings = record.warnings().stream()
                    .map(warning -> "\n" + brief(warning))
                    .collect(Collectors.joining());
            if (record.leads().isEmpty()) {
                List<Annotation> marks = Reference.of(record).marks().all();
                // A dropout has marks of its own between its two beats, and is no interval.
                double[] intervals = IntStream.range(1, marks.size())
                        .filter(at -> marks.get(at).type().isBeat()
                                && marks.get(at - 1).type().isBeat())
                        .mapToDouble(at -> 1000
                                * (marks.get(at).sample() - marks.get(at - 1).sample())
                                / record.rateHz())
                        .toArray();
                float[] shown = new float[Math.min(SHOWN_INTERVALS, intervals.length)];
                IntStream.range(0, shown.length).forEach(at -> shown[at] = (float) intervals[at]);
                return new Preview(
                        Optional.of(record),
                        ReadAs.of(record),
                        Decimal.grouped(intervals.length) + " RR intervals, " + length + " in all." + warnings,
                        shown);
            }
            int used = LeadChoice.of(record, OptionalInt.empty()).index();
            return new Preview(
                    Optional.of(record),
                    ReadAs.of(record),
                    describe(record, used, length) + warnings,
                    record.signal(used).read(0, (long) Math.min(20_000, SHOWN_SECONDS * record.rateHz())));
        } catch (BadInputException | SettingException e) {
            return refusal(brief(BadInputException.messageOf(e)));
        }
    }

    private static String describe(EcgRecord record, int used, String length) {
        Lead lead = record.leads().get(used);
        List<String> others = IntStream.range(0, record.leads().size())
                .filter(index -> index != used)
                .mapToObj(index -> record.leads().get(index).name())
                .toList();
        return lead.name() + " (" + (lead.unit().equals("NU") ? "no unit" : lead.unit()) + ") at "
                + Decimal.exact(record.rateHz()) + " Hz, " + length + " long."
                + (others.isEmpty()
                        ? ""
                        : " Beats are sought in this signal. Kept beside it: "
                                + String.join(", ", others.subList(0, Math.min(NAMED, others.size())))
                                + (others.size() > NAMED ? " and " + (others.size() - NAMED) + " more." : "."));
    }

    /** Rewrites a message for the dialog: it drops the file's name and replaces advice about command-line options. */
    private String brief(String message) {
        String text = message.replace(file + ": ", "")
                .replace("with --rate, or in the import preview", "above")
                .replace("--unit gives it", "choose it above")
                .replace("give the unit s or ms", "choose them under Unit");
        return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1) + ".";
    }

    /**
     * Saves the previewed record as WFDB and opens it. Its folder is named after its content, so that files with the
     * same name do not overwrite each other.
     */
    void finish(Path imports, Consumer<List<String>> warn) {
        List<String> warnings = new ArrayList<>();
        memory.keep(kind, file, given());
        preview.get()
                .record()
                .ifPresent(record -> background
                        .slot()
                        .run(
                                "Importing " + file.getFileName(),
                                progress -> {
                                    Path header = imports.resolve(RecordIdentity.of(record)
                                                    .key()
                                                    .substring(0, 12))
                                            .resolve(record.name() + ".hea");
                                    new Conversion(record, header, warnings::add).writeAsImport(progress);
                                    return header;
                                },
                                header -> {
                                    session.open(List.of(header));
                                    warn.accept(warnings);
                                }));
    }
}
