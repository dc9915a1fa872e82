package org.beatbench.app.shell.records;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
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
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.ReadOptions;
import org.beatbench.signal.record.file.LeadChoice;
import org.beatbench.signal.record.file.RecordIdentity;

/** The import of a text or array file: a preview at the chosen rate and unit, and the conversion to a WFDB record. */
final class TextImport {
    static final String AS_STATED = "As the file says";
    static final Preview READING = refusal("Reading…");
    private static final double SHOWN_SECONDS = 5;
    private static final int SHOWN_INTERVALS = 300;
    private static final int NAMED = 6;

    /** {@code values} are the start of the lead that detectors will get, or the first RR intervals in milliseconds. */
    record Preview(Optional<EcgRecord> record, String sentence, float[] values) {}

    private final RecordSession session;
    private final Background background;
    private final Path file;
    private final StringProperty rate = new SimpleStringProperty("");
    private final ObjectProperty<String> unit = new SimpleObjectProperty<>(AS_STATED);
    private final StringProperty start = new SimpleStringProperty("");
    private final ObjectProperty<Preview> preview = new SimpleObjectProperty<>(refusal(""));

    TextImport(RecordSession session, Background background, Path file) {
        this.session = session;
        this.background = background;
        this.file = file;
        Background.Slot slot = background.slot();
        background.slot().run("Reading " + file.getFileName(), progress -> outline(), start::set);
        Follow.now(
                () -> {
                    String typed = rate.get().strip().replace(',', '.');
                    Optional<String> chosen = unit.get().equals(AS_STATED) ? Optional.empty() : Optional.of(unit.get());
                    preview.set(READING);
                    slot.run("Reading " + file.getFileName(), progress -> read(typed, chosen), preview::set);
                },
                rate,
                unit);
    }

    StringProperty rateProperty() {
        return rate;
    }

    ObjectProperty<String> unitProperty() {
        return unit;
    }

    ReadOnlyStringProperty startProperty() {
        return start;
    }

    ReadOnlyObjectProperty<Preview> previewProperty() {
        return preview;
    }

    private static Preview refusal(String why) {
        return new Preview(Optional.empty(), why, new float[0]);
    }

    /** Returns the file's first lines or arrays, or an empty text for a damaged file, whose preview gives the cause. */
    private String outline() {
        try {
            return session.files().outline(file);
        } catch (BadInputException e) {
            return "";
        }
    }

    private Preview read(String typedRate, Optional<String> chosenUnit) {
        if (!typedRate.matches("(\\d+\\.?\\d*)?")) {
            return refusal("The rate must be a number, such as 250.");
        }
        try {
            EcgRecord record = session.files()
                    .with(new ReadOptions(
                            typedRate.isEmpty()
                                    ? OptionalDouble.empty()
                                    : OptionalDouble.of(Double.parseDouble(typedRate)),
                            chosenUnit))
                    .open(file);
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
                        Decimal.grouped(intervals.length) + " RR intervals, " + length + " in all." + warnings,
                        shown);
            }
            int used = LeadChoice.of(record, OptionalInt.empty()).index();
            return new Preview(
                    Optional.of(record),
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
                .replace("give the unit s or ms", "choose them under Values");
        return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1) + ".";
    }

    /**
     * Saves the previewed record as WFDB and opens it. Its folder is named after its content, so that files with the
     * same name do not overwrite each other.
     */
    void finish(Path imports) {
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
                                    new Conversion(record, header, warning -> {}).writeAsImport(progress);
                                    return header;
                                },
                                header -> session.open(List.of(header))));
    }
}
