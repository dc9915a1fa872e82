package org.beatbench.signal.wfdb;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.SavedText;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.record.Lead;

/** Reads a header file as WFDB's header(5) defines it. */
final class HeaderParser {
    private static final int LIMIT_MEGABYTES = 4;
    private static final int MAX_SIGNALS = 512;
    private static final double DEFAULT_RATE_HZ = 250;
    private static final double DEFAULT_GAIN = 200;
    private static final String NUMBER = "[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?";
    private static final Pattern SPACE = Pattern.compile("[\\s\\u00A0]+");
    private static final Pattern RATE = Pattern.compile("(" + NUMBER + ")(?:/.*)?");
    private static final Pattern FORMAT =
            Pattern.compile("(\\d{1,3})(?:x1|(x\\d+))?(?::0|(:\\d+))?(?:\\+(\\d{1,15}))?");
    private static final Pattern GAIN = Pattern.compile("(" + NUMBER + ")(?:\\(([-+]?\\d+)\\))?(?:/(.*))?");

    private final Path file;
    private int lineNumber;

    private HeaderParser(Path file) {
        this.file = file;
    }

    static Header read(Path file) {
        return new HeaderParser(file).parse(SavedText.decode(WholeFile.read(file, "a header", LIMIT_MEGABYTES)));
    }

    private Header parse(String text) {
        if (text.indexOf('\0') >= 0) {
            throw new BadInputException(file, "is not a WFDB header: it holds binary data");
        }
        if (text.stripLeading().startsWith("<")) {
            throw new BadInputException(file, "is a web page, not a WFDB header; download the file itself");
        }
        List<String> comments = new ArrayList<>();
        List<Header.SignalLine> signals = new ArrayList<>();
        int declared = -1;
        double rateHz = DEFAULT_RATE_HZ;
        long length = 0;
        for (String raw : text.lines().toList()) {
            lineNumber++;
            String line = raw.replace('\u001A', ' ').strip();
            if (line.startsWith("#")) {
                comments.add(line.substring(1).strip());
            } else if (!line.isEmpty() && declared < 0) {
                String[] fields = SPACE.split(line, 5);
                declared = signalCount(fields);
                rateHz = fields.length > 2 ? rate(fields[2]) : rateHz;
                length = fields.length > 3 ? whole(fields[3], "length", 0, 1L << 48) : 0;
            } else if (!line.isEmpty()) {
                if (signals.size() == declared) {
                    throw error("more signal lines than the " + declared + " that the first line announces");
                }
                signals.add(signal(SPACE.split(line, 9), signals.size()));
            }
        }
        if (declared < 0) {
            throw new BadInputException(file, "is not a WFDB header: it has no record line");
        }
        if (signals.size() < declared) {
            throw new BadInputException(
                    file, "is cut short: it announces " + declared + " signals and describes " + signals.size());
        }
        return new Header(rateHz, length, List.copyOf(signals), List.copyOf(comments));
    }

    private int signalCount(String[] fields) {
        if (fields.length < 2 || !fields[1].matches("\\d+")) {
            throw error("not a WFDB header: expected a record name and the number of signals");
        }
        if (fields[0].matches(".*/\\d+")) {
            throw error("multi-segment records are not supported; open one of the segments");
        }
        long count = whole(fields[1], "number of signals", 0, Long.MAX_VALUE);
        if (count > MAX_SIGNALS) {
            throw error(count + " signals are over the limit of " + MAX_SIGNALS);
        }
        return (int) count;
    }

    private double rate(String field) {
        Matcher rate = RATE.matcher(field);
        double rateHz = rate.matches() ? Double.parseDouble(rate.group(1)) : Double.NaN;
        if (!(rateHz >= 1e-6 && rateHz <= 1e6)) {
            throw error("the sampling rate " + quoted(field) + " is not a number above 0 and up to 1,000,000");
        }
        return rateHz;
    }

    private Header.SignalLine signal(String[] fields, int index) {
        Matcher format = FORMAT.matcher(fields.length > 1 ? fields[1] : "");
        if (!format.matches()) {
            throw error("expected a signal file's name and a format such as 212 or 16");
        }
        if (fields.length > 3) {
            whole(fields[3], "converter resolution", 0, 64);
        }
        int zero = fields.length > 4 ? integer(fields[4], "converter zero") : 0;
        String name = fields.length > 8 ? fields[8] : "Signal " + index;
        return new Header.SignalLine(
                fields[0],
                format.group(1) + Objects.toString(format.group(2), "") + Objects.toString(format.group(3), ""),
                format.group(4) == null ? 0 : Long.parseLong(format.group(4)),
                lead(name, fields.length > 2 ? fields[2] : "0", zero),
                fields.length > 6 ? OptionalInt.of(integer(fields[6], "checksum")) : OptionalInt.empty());
    }

    private Lead lead(String name, String field, int zero) {
        Matcher parts = GAIN.matcher(field);
        double gain = parts.matches() ? Double.parseDouble(parts.group(1)) : Double.NaN;
        if (!Double.isFinite(gain) || (gain != 0 && Math.abs(gain) < 1e-20)) {
            throw error("the gain " + quoted(field) + " is not of the form 200, 200/mV or 200(1024)/mV");
        }
        return new Lead(
                name,
                parts.group(3) == null || parts.group(3).isEmpty() ? "mV" : parts.group(3),
                gain == 0 ? DEFAULT_GAIN : gain,
                parts.group(2) == null ? zero : integer(parts.group(2), "baseline"),
                gain != 0);
    }

    private int integer(String field, String what) {
        return (int) whole(field, what, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    private long whole(String field, String what, long min, long max) {
        if (!field.matches("[-+]?\\d{1,18}")) {
            throw error("the " + what + " " + quoted(field) + " is not a whole number");
        }
        long value = Long.parseLong(field);
        if (value < min || value > max) {
            throw error("the " + what + " " + value + " is out of range");
        }
        return value;
    }

    private static String quoted(String field) {
        return "'" + (field.length() > 40 ? field.substring(0, 40) + "…" : field) + "'";
    }

    private BadInputException error(String cause) {
        return new BadInputException(file, "line " + lineNumber + ": " + cause);
    }
}
