package org.beatbench.formats.wfdb;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.files.SavedText;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.StartTime;

/** Reads a header file as WFDB's header(5) defines it, and as other programs write it. */
final class HeaderParser {
    static final double DEFAULT_RATE_HZ = 250;
    private static final int LIMIT_MEGABYTES = 4;
    private static final int MAX_SIGNALS = 512;
    private static final int MAX_FRAME_SAMPLES = 1 << 18;
    private static final long MAX_FRAMES = 1L << 40;
    private static final double DEFAULT_GAIN = 200;

    /** Matches a number. A comma counts as a decimal mark, unless it could separate thousands. */
    private static final String NUMBER =
            "[-+]?(?:\\d{1,30}(?:\\.\\d{0,40}|,(?!\\d{3}(?!\\d))\\d{1,40})?|\\.\\d{1,40})(?:[eE][-+]?\\d{1,3})?";

    private static final Pattern SPACE = Pattern.compile(" +");
    private static final Pattern BLANK = Pattern.compile("[\\h\\x1A\\uFEFF\\u200B\\f]");
    private static final Pattern RATE = Pattern.compile("(" + NUMBER + ")(?:/.*)?");
    private static final Pattern FORMAT =
            Pattern.compile("(\\d{1,3})(?:[xX](\\d{1,6}))?(?::(\\d{1,9}))?(?:\\+(\\d{1,15}))?");
    private static final Pattern GAIN = Pattern.compile("(" + NUMBER + ")(?:\\((" + NUMBER + ")\\))?(?:/(.*))?");
    private static final Pattern NAME_WITH_SPACES = Pattern.compile("([^.]{1,255}\\.\\p{Alpha}\\w{0,7}) +(\\d.*)");

    private final Path file;
    private final List<String> comments = new ArrayList<>();
    private final List<Header.SignalLine> signals = new ArrayList<>();
    private final List<Header.Segment> segments = new ArrayList<>();
    private int lineNumber;

    private HeaderParser(Path file) {
        this.file = file;
    }

    static Header read(Path file) {
        return new HeaderParser(file)
                .parse(SavedText.decode(WholeFile.read(file, "a header", LIMIT_MEGABYTES))
                        .replaceFirst("(?<!\0)\0++\\z", ""));
    }

    private Header parse(String text) {
        if (text.indexOf('\0') >= 0) {
            throw new BadInputException(file, "is not a WFDB header: it holds binary data");
        }
        if (text.stripLeading().startsWith("<")) {
            throw new BadInputException(file, "is a web page, not a WFDB header; download the file itself");
        }
        Iterator<String> lines = text.lines().iterator();
        String[] first = recordFields(next(lines)
                .orElseThrow(() -> new BadInputException(file, "is not a WFDB header: it has no record line")));
        String[] name = first[0].split("/(?=\\d{1,9}$)", 2);
        long signalCount = whole(first[1], "number of signals", 0, Long.MAX_VALUE);
        if (signalCount > MAX_SIGNALS) {
            throw error(signalCount + " signals are over the limit of " + MAX_SIGNALS);
        }
        double rateHz = first.length > 2 ? rate(first[2]) : DEFAULT_RATE_HZ;
        long frames = first.length > 3 ? whole(first[3], "length", 0, MAX_FRAMES) : 0;
        long count = name.length > 1 ? whole(name[1], "number of segments", 1, Long.MAX_VALUE) : signalCount;
        String what = name.length > 1 ? "segments" : "signals";
        for (int found = 0; found < count; found++) {
            String line = next(lines).orElse(null);
            if (line == null && !segments.isEmpty()) {
                break;
            }
            if (line == null) {
                throw new BadInputException(
                        file, "is cut short: it announces " + count + " " + what + " and describes " + found);
            }
            if (name.length > 1) {
                segments.add(segment(line));
            } else {
                signals.add(signal(line));
            }
        }
        for (Optional<String> rest = next(lines); rest.isPresent(); rest = next(lines)) {
            if (rest.get().matches("\\S+[._]\\w+ +\\d+( .*)?")) {
                throw error("more " + what + " than the " + count + " that the first line announces");
            }
            comments.add(rest.get());
        }
        if (signals.stream().mapToLong(Header.SignalLine::samplesPerFrame).sum() > MAX_FRAME_SAMPLES
                || segments.stream().mapToLong(Header.Segment::frames).sum() > MAX_FRAMES) {
            throw new BadInputException(
                    file,
                    "is over the limit of " + Decimal.grouped(MAX_FRAME_SAMPLES)
                            + " samples a frame, or of 2^40 frames");
        }
        return new Header(
                name[0],
                rateHz,
                frames,
                StartTime.parse(first.length > 4 ? first[4] : ""),
                List.copyOf(signals),
                List.copyOf(segments),
                name.length > 1 ? count : 0,
                List.copyOf(comments));
    }

    /** The next line that is neither empty nor a comment. */
    private Optional<String> next(Iterator<String> lines) {
        while (lines.hasNext()) {
            lineNumber++;
            String line = BLANK.matcher(lines.next()).replaceAll(" ").strip();
            if (line.startsWith("#")) {
                comments.add(line.substring(1).strip());
            } else if (!line.isEmpty()) {
                return Optional.of(line);
            }
        }
        return Optional.empty();
    }

    private String[] recordFields(String line) {
        String own = FileNames.nameOf(file);
        // Some programs write the file's name as the record's, including its spaces.
        String[] fields = SPACE.split(
                (line.startsWith(own + " ") ? own.replace(' ', '_') + line.substring(own.length()) : line)
                        .split(" #", 2)[0].strip(),
                5);
        if (fields.length < 2 || !fields[1].matches("\\d+")) {
            throw error("not a WFDB header: expected a record name and the number of signals");
        }
        return fields;
    }

    private double rate(String field) {
        Matcher rate = RATE.matcher(field);
        double rateHz = rate.matches() ? number(rate.group(1)) : Double.NaN;
        if (!(rateHz >= 1e-6 && rateHz <= 1e6)) {
            throw error("the sampling rate " + BadInputException.quoted(field)
                    + " is not a number above 0 and up to 1,000,000");
        }
        return rateHz;
    }

    private Header.Segment segment(String line) {
        int space = line.lastIndexOf(' ');
        if (space < 0) {
            throw error("expected a segment's name and its length");
        }
        return new Header.Segment(
                line.substring(0, space).strip(), whole(line.substring(space + 1), "segment's length", 0, MAX_FRAMES));
    }

    private Header.SignalLine signal(String line) {
        String[] fields = SPACE.split(line, 9);
        Matcher spaced = NAME_WITH_SPACES.matcher(line);
        if (spaced.matches()
                && spaced.group(1).contains(" ")
                && !spaced.group(1).matches("\\S+ +\\d+\\S* .*")) {
            fields = Stream.concat(Stream.of(spaced.group(1)), Arrays.stream(SPACE.split(spaced.group(2), 8)))
                    .toArray(String[]::new);
        }
        Matcher format = FORMAT.matcher(fields.length > 1 ? fields[1] : "");
        if (!format.matches()) {
            throw error("expected a signal file's name and a format such as 212 or 16");
        }
        if (fields.length > 3) {
            whole(fields[3], "converter resolution", 0, 64);
        }
        int zero = fields.length > 4 ? integer(fields[4], "converter zero") : 0;
        // Some programs leave out the block size, and put the name in its place.
        int named = fields.length > 7 && !fields[7].matches("-?\\d+") ? 7 : 8;
        String name = fields.length > named
                ? String.join(" ", Arrays.copyOfRange(fields, named, fields.length))
                : "Signal " + signals.size();
        return new Header.SignalLine(
                fields[0],
                Integer.parseInt(format.group(1)),
                Math.max(1, Integer.parseInt(Objects.toString(format.group(2), "1"))),
                Integer.parseInt(Objects.toString(format.group(3), "0")),
                Long.parseLong(Objects.toString(format.group(4), "0")),
                lead(name, fields.length > 2 ? fields[2] : "0", zero),
                fields.length > 5 ? integer(fields[5], "first value") : zero,
                fields.length > 6
                        ? OptionalInt.of((int) whole(fields[6], "checksum", Long.MIN_VALUE, Long.MAX_VALUE))
                        : OptionalInt.empty());
    }

    private Lead lead(String name, String field, int zero) {
        Matcher parts = GAIN.matcher(field);
        double gain = parts.matches() ? number(parts.group(1)) : Double.NaN;
        if (!(Math.abs(gain) < 1e20)
                || (gain != 0 && Math.abs(gain) < 1e-20)
                || (parts.group(2) != null && Math.abs(number(parts.group(2))) > 1e18)) {
            throw error(
                    "the gain " + BadInputException.quoted(field) + " is not of the form 200, 200/mV or 200(1024)/mV");
        }
        return new Lead(
                name,
                parts.group(3) == null || parts.group(3).isEmpty() ? "mV" : parts.group(3),
                gain == 0 ? DEFAULT_GAIN : gain,
                parts.group(2) == null ? zero : number(parts.group(2)),
                gain != 0);
    }

    private static double number(String text) {
        return Double.parseDouble(text.replace(',', '.'));
    }

    private int integer(String field, String what) {
        return (int) whole(field, what, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    /**
     * Parses a whole number, also if written as 650000.0 or 6.5e5. It refuses 650.000, whose point may mark thousands.
     */
    private long whole(String field, String what, long min, long max) {
        double value = field.matches(NUMBER) && !field.matches("-?[1-9]\\d{0,2}\\.\\d{3}") ? number(field) : Double.NaN;
        if (value != Math.rint(value)) {
            throw error("the " + what + " " + BadInputException.quoted(field) + " is not a whole number");
        }
        if (value < (double) min || value > (double) max) {
            throw error("the " + what + " " + field + " is out of range");
        }
        return (long) value;
    }

    private BadInputException error(String cause) {
        return new BadInputException(file, "line " + lineNumber + ": " + cause);
    }
}
