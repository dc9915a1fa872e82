package org.beatbench.formats.text;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.formats.table.Column;
import org.beatbench.formats.table.Stated;
import org.beatbench.formats.text.devices.Device;
import org.beatbench.formats.text.lines.Cells;
import org.beatbench.signal.files.csv.Separator;

/** What the lines above a table say about it, as watches, chest straps and laboratory programs write them. */
record TextPreamble(List<String> lines) {
    private static final int LONGEST = 400;
    private static final String IS = "[\\s\"=:,;]+";
    private static final String NUMBER = "\"?(\\d{1,7}(?:[.,]\\d+)?)";
    private static final String HERTZ =
            "(?:hz|hertzi?|herz|hercios?|герц\\p{L}*|гц|ヘルツ|赫兹|赫茲|헤르츠|sps|samples?(?:/| per )s(?:ec(?:ond)?)?)";

    private static final Pattern RATE =
            Pattern.compile("(?iu)\\W*(?:(?:ecg[ _])?sampl\\w*?[ _]?(?:rate|freq\\w*)|frequency|rate|fs|srate"
                    + "|messrate|abtast\\w+|fréquence d.échantillonnage|frecuencia de muestreo)(?:[ _]?[(\\[]?Hz[)\\]]?)?"
                    + IS
                    + NUMBER + "\\s*(k?)" + HERTZ + "?\\W*");

    /** Matches a frequency whose label is in a language that {@link #RATE} does not know. */
    private static final Pattern ANY_FREQUENCY = Pattern.compile(
            "(?iu)(?!.*(?:filt|pass|notch|mains|cut))[^\\d,;]{2,60}[,;]\\s*" + NUMBER + "\\s*(k?)" + HERTZ + "\\W*");

    private static final Pattern PERIOD = Pattern.compile(
            "(?i)\\W*(?:(?:sampl\\w*[ _])?(?:interval|period)" + IS + ")?" + NUMBER + " ?(m?)s(?:ec)?(/sample)?\\W*");
    private static final Pattern UNIT =
            Pattern.compile("(?i)\\W*(?:units?|Y_Unit_Label)" + IS + "([^\\s\",;]{1,12})\\W*");
    private static final Pattern ANY_VOLTAGE =
            Pattern.compile("[^\\d,;:=]{2,30}[,;:=]\\s*\"?(\\S{1,2}V|мкВ|微伏)\"?[,;\\s]*");
    private static final Pattern IN_VOLTS =
            Pattern.compile("(?i).*\\b(?:data|values|samples) (?:are )?in (\\w*volts|[muµ]V)\\b.*");
    private static final Pattern LEAD_NAME = Pattern.compile(
            "[^,;:=]+[,;:=][^,;]*?(?<![A-Za-z])(I{1,3}|aV[RLF]|V[1-6])(?![A-Za-z\\d])[^,;]{0,12}[,;\\s]*");
    private static final Pattern NAMES =
            Pattern.compile("(?i)\\W*(?:labels?|leads?|channel ?(?:titles?|names?))\\s*(?::?=|[:,;])\\s*(.+)");

    TextPreamble {
        lines = lines.stream().filter(line -> !line.matches("\"?sep=.\"?\\W*")).toList();
    }

    static boolean isSetting(String line) {
        return line.length() < LONGEST
                && (isUnit(line)
                        || line.matches("(?i)\"?sep=.\"?\\W*|\\w+=\\t.*|\\W*\\w[\\w ()]*:=.*")
                        || Stream.of(RATE, ANY_FREQUENCY)
                                .anyMatch(pattern -> pattern.matcher(line).matches())
                        || line.matches("(?i)\\W*lead[,;:]\\s*lead .*"));
    }

    /** Whether a line gives the unit, as "Einheit,µV" does. "time,mV" does not: it names two columns. */
    static boolean isUnit(String line) {
        return UNIT.matcher(line).matches()
                || (ANY_VOLTAGE.matcher(line).matches()
                        && line.matches(".*([µμ]V|мкВ|微伏).*")
                        && !line.matches("(?i)\\W*(t|m?s|n|-+|sec\\w*|.*(time|zeit|sample|index).*)\\W*[,;].*"));
    }

    private Stream<Matcher> all(Pattern pattern) {
        return lines.stream()
                .filter(line -> line.length() < LONGEST)
                .map(pattern::matcher)
                .filter(Matcher::matches);
    }

    Stated stated(Device device) {
        return new Stated(
                rateHz(device),
                unit(),
                lines.stream()
                        .map(line -> line.replaceFirst("^\\s*(#|%|//)", "").strip())
                        .toList());
    }

    private OptionalDouble rateHz(Device device) {
        return Stream.of(
                        all(RATE).mapToDouble(TextPreamble::hertz),
                        device.rateHz().stream(),
                        all(ANY_FREQUENCY)
                                .mapToDouble(TextPreamble::hertz)
                                .filter(rate -> rate >= 100 && unit().isPresent()),
                        all(PERIOD)
                                .filter(found ->
                                        found.group(3) != null || found.group().matches("(?i).*(interval|period).*"))
                                .mapToDouble(
                                        found -> (found.group(2).isEmpty() ? 1 : 1000) / Cells.number(found.group(1)))
                                .filter(rate -> rate >= 20))
                .flatMapToDouble(rates -> rates)
                .filter(rate -> rate > 0 && rate <= 1e6)
                .findFirst();
    }

    /** Parses a matched rate. "1,000" is a thousand and "512,000" is 512, since no ECG has 1 Hz or half a million. */
    private static double hertz(Matcher found) {
        String number = found.group(1);
        boolean thousands = number.matches("[1-4]?\\d,\\d{3}") && found.group(2).isEmpty();
        return Cells.number(thousands ? number.replace(",", "") : number)
                * (found.group(2).isEmpty() ? 1 : 1000);
    }

    private Optional<String> unit() {
        return Stream.of(all(UNIT), all(ANY_VOLTAGE).filter(found -> isUnit(found.group())), all(IN_VOLTS))
                .flatMap(found -> found)
                .map(found ->
                        found.group(1).replaceAll("(?i)мкВ|微伏|microvolts", "µV").replace("millivolts", "mV"))
                .findFirst();
    }

    /** Returns the columns with the names that these lines give, if none has a name of its own. */
    List<Column> applied(List<Column> columns) {
        List<String> names = names();
        int first = columns.size() - names.size();
        if (first < 0
                || first > 1
                || columns.stream().anyMatch(column -> !column.name().isEmpty())) {
            return columns;
        }
        return IntStream.range(0, columns.size())
                .mapToObj(at -> at < first ? columns.get(at) : columns.get(at).withName(names.get(at - first)))
                .toList();
    }

    /**
     * Returns the lead names that these lines give. The Apple Watch names its lead on the line above the unit, in the
     * user's language but with the Roman numeral.
     */
    private List<String> names() {
        return IntStream.range(0, lines.size())
                .filter(at -> lines.get(at).length() < LONGEST
                        && (lines.get(at).matches("(?i)\\W*lead\\W.*")
                                || (at + 1 < lines.size() && isUnit(lines.get(at + 1)))))
                .mapToObj(at -> LEAD_NAME.matcher(lines.get(at)))
                .filter(Matcher::matches)
                .map(found -> List.of(found.group(1)))
                .findFirst()
                .or(() -> all(NAMES)
                        .map(found ->
                                (found.group(1).contains("\t") ? Separator.TAB : Separator.COMMA).split(found.group(1)))
                        .findFirst())
                .orElse(List.of());
    }
}
