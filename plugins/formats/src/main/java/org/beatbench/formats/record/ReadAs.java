package org.beatbench.formats.record;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.files.csv.Separator;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.ReadOptions;

/**
 * How a table in text or arrays was read: each setting, and what it rests on. A reader starts from the settings that
 * the user gave, and works out those that are empty.
 *
 * @param form the sort of file in words, such as "a table from OpenBCI"; empty until it has been read
 * @param firstLine the number of the first line of data
 * @param unit the unit of the signals, or {@code s} or {@code ms} for RR intervals
 */
public record ReadAs(
        String form,
        Optional<Setting<Separator>> separator,
        Optional<Setting<Long>> firstLine,
        Optional<Setting<Double>> rateHz,
        Optional<Setting<String>> unit) {
    public static final ReadAs UNDECIDED =
            new ReadAs("", Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());

    public enum Basis {
        GIVEN("as given"),
        STATED("as the file states"),
        TIMES("from its times"),
        GUESSED("guessed");

        private final String words;

        Basis(String words) {
            this.words = words;
        }
    }

    /** The settings, by the names that users see. */
    public enum Part {
        SEPARATOR,
        FIRST_LINE,
        RATE,
        UNIT;

        public String words() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    public record Setting<T>(T value, Basis basis) {
        public String words() {
            return value + ", " + basis.words;
        }
    }

    /** Returns how a record was read, if it is of a format that leaves anything to be worked out. */
    public static Optional<ReadAs> of(EcgRecord record) {
        return record instanceof Told told ? told.readAs() : Optional.empty();
    }

    /** Parses what a user typed. An empty text leaves its setting to the reader. */
    public static ReadAs typed(String separator, String firstLine, String rateHz, String unit) {
        ReadAs given = new ReadAs(
                "",
                typed(separator, Separator::named, "the separator must be tab, semicolon, bar, comma, space or none"),
                typed(
                        firstLine,
                        text -> text.matches("0*[1-9]\\d{0,4}") ? Optional.of(Long.valueOf(text)) : Optional.empty(),
                        "the first line must be a whole number from 1 to 99999"),
                typed(
                        rateHz,
                        text -> text.matches("-?\\d+[.,]?\\d*(E-?\\d\\d?)?")
                                ? Optional.of(Double.valueOf(text.replace(',', '.')))
                                : Optional.empty(),
                        "the rate must be a number, such as 250"),
                typed(unit, Optional::of, ""));
        // The options refuse a rate or a unit that cannot be.
        given.options();
        return given;
    }

    private static <T> Optional<Setting<T>> typed(String text, Function<String, Optional<T>> parse, String rule) {
        return text.isBlank()
                ? Optional.empty()
                : Optional.of(new Setting<>(
                        parse.apply(text.strip()).orElseThrow(() -> new SettingException(rule)), Basis.GIVEN));
    }

    public static ReadAs given(ReadOptions options) {
        return new ReadAs(
                "",
                Optional.empty(),
                Optional.empty(),
                options.rateHz().stream()
                        .mapToObj(rate -> new Setting<>(rate, Basis.GIVEN))
                        .findFirst(),
                options.unit().map(name -> new Setting<>(name, Basis.GIVEN)));
    }

    /** Returns the rate and the unit in the form that every reader takes. */
    public ReadOptions options() {
        return new ReadOptions(rateHz.stream().mapToDouble(Setting::value).findFirst(), unit.map(Setting::value));
    }

    public ReadAs formed(String sort) {
        return new ReadAs(sort, separator, firstLine, rateHz, unit);
    }

    /** Returns a copy that says how the text was laid out. A setting that was given stays so. */
    public ReadAs laidOut(String sort, Optional<Separator> found, long line) {
        return new ReadAs(
                sort,
                found.map(guess -> separator.orElse(new Setting<>(guess, Basis.GUESSED))),
                firstLine
                        .filter(given -> given.value == line)
                        .or(() -> Optional.of(new Setting<>(line, Basis.GUESSED))),
                rateHz,
                unit);
    }

    /** Returns a copy that says what the numbers were taken for. */
    public ReadAs measured(Optional<Setting<Double>> rate, Optional<Setting<String>> values) {
        return new ReadAs(form, separator, firstLine, rate, values);
    }

    /** Returns the settings that apply, with their values as a user would type them. */
    public Map<Part, Setting<String>> settings() {
        Map<Part, Setting<String>> all = new EnumMap<>(Part.class);
        separator.ifPresent(one -> all.put(Part.SEPARATOR, new Setting<>(one.value.word(), one.basis)));
        firstLine.ifPresent(one -> all.put(Part.FIRST_LINE, new Setting<>(one.value.toString(), one.basis)));
        rateHz.ifPresent(one -> all.put(Part.RATE, new Setting<>(Decimal.exact(one.value), one.basis)));
        unit.ifPresent(one -> all.put(Part.UNIT, one));
        return all;
    }

    /** A record that can say how it was read. */
    public interface Told {
        Optional<ReadAs> readAs();
    }
}
