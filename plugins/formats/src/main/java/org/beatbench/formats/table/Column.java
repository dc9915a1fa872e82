package org.beatbench.formats.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.beatbench.signal.files.csv.Separator;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.Subject;

/**
 * What a file says about one column. The name and the unit are empty where it gives none.
 *
 * @param clock whether the cells are times on a clock, which are read as seconds
 * @param stepsPerUnit with {@code zero}, the calibration of a column of converter values
 */
public record Column(String name, String unit, boolean clock, double stepsPerUnit, double zero) {
    private static final Pattern WITH_UNIT =
            Pattern.compile("(?i)(.*?)\\s*(?:[(\\[]([^()\\[\\]]{1,16})[)\\]]|[_/ ]([munµμ]?V|[munµμ]?s|sec|seconds))");
    private static final Pattern TIME = Pattern.compile(
            "(?i)t|m?s|ts|tm|(.*[ _])?(time|timestamps?|seconds?|secs?|millis(econds)?|micros|elapsed|(uhr)?zeit(stempel)?|temps|tiempo|tempo|datetime)([ _].*)?"
                    + "|(unix|epoch|sample)?time(stamp)?\\.?(ms|us|ns|millis|micros|secs?|vec|axis|s)?|epoch");
    private static final Pattern COUNTER = Pattern.compile(
            "(?i)(sample|frame|index|row)s?([ _]?(#|no\\.?|nr\\.?|num(ber)?|index|id))?|n|#|no\\.?|idx|id|beat|unnamed: 0");
    private static final Pattern INTERVALS = Pattern.compile(
            "(?i)(.*[ _.-])?(r[-_ 2]?ri?s?|r[-_ ]?to[-_ ]?r|ibis?|nn|nni|ppi|(rr|nn|pp|(inter|heart)?[-_ ]?beat)?[-_ ]?intervals?|intervall?[eo]s?)"
                    + "(data|values?|ms|raw|list|series|intervall?[eo]?s?)?([ _.-].*)?");

    public Column(String name, String unit, boolean clock) {
        this(name, unit, clock, 1, 0);
    }

    /** Takes a unit out of a heading such as {@code II (uV)}; {@code unit} serves if it has none. */
    public static Column headed(String heading, String unit, boolean clock) {
        Matcher named =
                WITH_UNIT.matcher(heading.length() > 200 ? "" : Normalizer.normalize(heading, Normalizer.Form.NFKC));
        return named.matches()
                ? new Column(named.group(1), Objects.toString(named.group(2), named.group(3)), clock)
                : new Column(heading, unit, clock);
    }

    public Column withName(String other) {
        return new Column(other, unit, clock, stepsPerUnit, zero);
    }

    public Column withUnit(String other) {
        return new Column(name, other, clock, stepsPerUnit, zero);
    }

    /** Returns the columns with these names and units for the last ones. Any before those hold times. */
    public static List<Column> lastAs(List<Column> columns, List<String> names, List<String> units) {
        int first = columns.size() - names.size();
        return IntStream.range(0, columns.size())
                .mapToObj(at -> first < 0 || at < first
                        ? columns.get(at)
                        : columns.get(at).withName(names.get(at - first)).withUnit(Separator.cell(units, at - first)))
                .toList();
    }

    public boolean isTime() {
        return !isIntervals()
                && (clock || TIME.matcher(name).matches() || (name.isEmpty() && unit.matches("(?i)m?s|sec(onds)?")));
    }

    /** Whether its name says that it holds the patient's id or birth date. */
    boolean isPersonal() {
        return !isTime()
                && !isEcg()
                && Subject.identifies(name.replaceFirst("(?i)^(participant|user|person|case)[ _]?id$", "id") + ":");
    }

    boolean isCounter() {
        return COUNTER.matcher(name).matches();
    }

    public boolean isIntervals() {
        return !clock && INTERVALS.matcher(name).matches();
    }

    public boolean isEcg() {
        return !isIntervals() && (Lead.isNamedLikeEcg(name) || name.matches("(?i).*lead.*"));
    }

    boolean isVoltage() {
        return Lead.millivoltsIn(unit).isPresent();
    }
}
