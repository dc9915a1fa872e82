package org.beatbench.signal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.record.BeatsOnlyRecord;
import org.beatbench.signal.record.EcgRecord;

/** Reads a column of RR intervals as beats, the first at time 0. */
final class RrList {
    private static final double RATE_HZ = 1000;
    private static final int MOST = 10_000_000;
    private static final double SHORTEST_SECONDS = 0.05;
    private static final double LONGEST_SECONDS = 3600;
    private static final Pattern NAME =
            Pattern.compile("(?i)(.*[ _])?(r[-_ ]?ri?s?|ibis?|nn|nni|intervals?|rr[-_ ]?intervals?)([ _].*)?");

    private RrList() {}

    static boolean isNamedSo(TextLayout.Column column) {
        return NAME.matcher(column.name()).matches();
    }

    /** A converter's values can have the size of milliseconds too, but thousands of them that hardly change from one to the next are no heartbeats. */
    static boolean looksSo(NumberTable table, int column) {
        double usual = NumberTable.median(table.all(column));
        double change = NumberTable.median(LongStream.range(1, table.rows())
                .mapToDouble(row -> Math.abs(table.get(row, column) - table.get(row - 1, column))));
        return ((usual >= 0.25 && usual <= 2.5) || (usual >= 250 && usual <= 2500))
                && table.all(column).allMatch(value -> value > 0)
                && (table.rows() < 200 || change > 0.004 * usual);
    }

    static EcgRecord read(NumberTable table, int column, Optional<String> given) {
        String unit = given.orElse(table.columns().get(column).unit()).toLowerCase(Locale.ROOT);
        boolean milliseconds =
                unit.startsWith("m") || (!unit.startsWith("s") && NumberTable.median(table.all(column)) > 25);
        if (table.rows() > MOST) {
            throw new BadInputException(table.file(), "is over the limit of " + Decimal.grouped(MOST) + " intervals");
        }
        AnnotationType beat = AnnotationType.of("N");
        List<Annotation> beats = new ArrayList<>(List.of(Annotation.of(0, beat)));
        double elapsed = 0;
        for (long row = 0; row < table.rows(); row++) {
            double value = table.get(row, column);
            double seconds = milliseconds ? value / 1000 : value;
            if (!(seconds >= SHORTEST_SECONDS && seconds <= LONGEST_SECONDS) || (!milliseconds && value >= 250)) {
                throw table.error(
                        row,
                        Double.isNaN(value)
                                ? "an interval is missing, so the later beats have no time"
                                : Decimal.exact(value) + (milliseconds ? " ms" : " s") + " cannot be an RR interval");
            }
            elapsed += seconds;
            beats.add(Annotation.of(Math.round(elapsed * RATE_HZ), beat));
        }
        List<String> warnings = new ArrayList<>(table.warnings());
        if (given.isEmpty() && !isNamedSo(table.columns().get(column))) {
            warnings.add(table.file() + ": read as RR intervals in " + (milliseconds ? "milliseconds" : "seconds")
                    + "; if it is a signal, " + TimeColumn.ASK);
        }
        return new BeatsOnlyRecord(table.file(), RATE_HZ, List.copyOf(beats), warnings);
    }
}
