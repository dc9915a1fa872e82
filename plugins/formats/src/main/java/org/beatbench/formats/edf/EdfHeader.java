package org.beatbench.formats.edf;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.files.SavedText;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.StartTime;

/**
 * What the header of an EDF or BDF file says.
 *
 * @param sampleBytes 2 for EDF, 3 for BDF
 * @param interrupted whether data records may have pauses between them, as in EDF+D
 * @param records as stated; -1 while a file is being recorded
 */
record EdfHeader(
        int sampleBytes,
        boolean interrupted,
        long records,
        double recordSeconds,
        StartTime start,
        List<String> comments,
        List<Channel> channels) {
    static final int BLOCK = 256;

    /** The widths of a channel's fields. The file has the first field of all channels, then the second, and so on. */
    static final int[] FIELDS = {16, 80, 8, 8, 8, 8, 8, 80, 8, 32};

    private static final int MAX_SIGNALS = 512;
    private static final int MAX_RECORD_BYTES = 64 << 20;

    /**
     * One signal, or the annotations, as the header describes it.
     *
     * @param offset where its samples lie in a data record, in bytes
     * @param lowest the lowest converter value that it claims to use
     */
    record Channel(Lead lead, int samples, int offset, double lowest) {
        boolean holdsAnnotations() {
            return lead.name().matches("(?i)[EB]DF Annotations");
        }
    }

    int bytes() {
        return BLOCK * (channels.size() + 1);
    }

    int recordBytes() {
        return channels.stream().mapToInt(Channel::samples).sum() * sampleBytes;
    }

    static EdfHeader read(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(file, "is a folder or a device, not an EDF file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            Fields head = new Fields(file, in.readNBytes(BLOCK));
            boolean bdf = head.text(1, 7).equals("BIOSEMI");
            if (!bdf && !head.text(0, 8).equals("0")) {
                throw new BadInputException(
                        file,
                        head.bytes.length == 0
                                ? "the file is empty"
                                : head.text(0, 8).startsWith("<")
                                        ? "is a web page, not an EDF file; download the file itself"
                                        : "is not an EDF or BDF file");
            }
            int count = (int) head.needing(BLOCK).number(252, 4, "number of signals");
            if (count < 1 || count > MAX_SIGNALS) {
                throw new BadInputException(file, count + " signals are none, or over the limit of " + MAX_SIGNALS);
            }
            List<Channel> channels =
                    channels(new Fields(file, in.readNBytes(BLOCK * count)).needing(BLOCK * count), count, bdf ? 3 : 2);
            double seconds = head.number(244, 8, "duration of a data record");
            if (channels.stream()
                    .anyMatch(channel -> !channel.holdsAnnotations()
                            && channel.samples > 0
                            && !(seconds > 0 && seconds <= 1e6 && channel.samples / seconds <= 1e6))) {
                throw new BadInputException(
                        file,
                        "data records of " + head.text(244, 8) + " s give no rate above 0 and up to 1,000,000 Hz");
            }
            return new EdfHeader(
                    bdf ? 3 : 2,
                    head.text(192, 5).matches("[EB]DF\\+D"),
                    (long) head.number(236, 8, "number of data records"),
                    seconds,
                    start(head),
                    comments(head),
                    channels);
        } catch (IOException e) {
            throw new BadInputException(file, e);
        }
    }

    private static List<Channel> channels(Fields fields, int count, int sampleBytes) {
        List<Channel> channels = new ArrayList<>();
        long offset = 0;
        for (int index = 0; index < count; index++) {
            int channel = index;
            IntUnaryOperator at = field -> Arrays.stream(FIELDS, 0, field).sum() * count + channel * FIELDS[field];
            String name = fields.text(at.applyAsInt(0), FIELDS[0]);
            double samples = fields.number(at.applyAsInt(8), 8, "number of samples of " + name);
            if (samples < 0
                    || samples != Math.rint(samples)
                    || (double) offset + samples * sampleBytes > MAX_RECORD_BYTES) {
                throw new BadInputException(
                        fields.file,
                        "the samples of " + name + " are no count, or put a data record over the limit of 64 MB");
            }
            double[] range = IntStream.rangeClosed(3, 6)
                    .mapToDouble(field -> fields.numberOrNaN(at.applyAsInt(field), 8))
                    .toArray();
            double gain = (range[3] - range[2]) / (range[1] - range[0]);
            boolean calibrated = Math.abs(gain) > 1e-20 && Math.abs(gain) < 1e20;
            Lead lead = new Lead(
                    name.isEmpty() ? "Signal " + index : name,
                    fields.text(at.applyAsInt(2), 8),
                    calibrated ? tidy(gain) : 1,
                    calibrated ? tidy(range[2] - range[0] * gain) : 0,
                    calibrated);
            channels.add(new Channel(lead, (int) samples, (int) offset, range[2]));
            offset += (long) (samples * sampleBytes);
        }
        return List.copyOf(channels);
    }

    /** Removes the rounding error of a division, which would otherwise show in every physical value. */
    private static double tidy(double value) {
        return Math.abs(value - Math.rint(value)) < 1e-8 && (Math.abs(value) > 0.5 || Math.abs(value) < 1e-10)
                ? Math.rint(value) + 0.0
                : new BigDecimal(value, new MathContext(13)).doubleValue();
    }

    private static StartTime start(Fields head) {
        Matcher date = Pattern.compile("(\\d\\d?)\\D+(\\d\\d?)\\D+(\\d\\d)").matcher(head.text(168, 8));
        // A two-digit year lies from 1985 to 2084. EDF+ gives the date again in full, or X.
        String day = head.text(88, 80).startsWith("Startdate ")
                ? head.text(98, 11)
                : date.matches()
                        ? date.group(1) + "/" + date.group(2) + "/"
                                + (1985 + (Integer.parseInt(date.group(3)) + 15) % 100)
                        : "";
        StartTime start = StartTime.parse(day + " " + head.text(176, 8).replace('.', ':'));
        return start.date().isEmpty() && start.time().equals(Optional.of(LocalTime.MIDNIGHT))
                ? StartTime.UNKNOWN
                : start;
    }

    private static List<String> comments(Fields head) {
        String recording = head.text(88, 80);
        return Stream.of(
                        recording.contains(EdfWriter.SYNTHETIC) ? EcgRecord.SYNTHETIC_MARK : "",
                        "Patient: " + head.text(8, 80),
                        "Recording: " + recording)
                .filter(comment -> !comment.matches("(\\w+: (Startdate \\S+)?[ X]*)?"))
                .toList();
    }

    private record Fields(Path file, byte[] bytes) {
        Fields needing(int count) {
            if (bytes.length < count) {
                throw new BadInputException(file, "is cut short within its header");
            }
            return this;
        }

        String text(int at, int width) {
            return at >= bytes.length
                    ? ""
                    : SavedText.decode(Arrays.copyOfRange(bytes, at, at + width))
                            .replaceAll("\\p{Cntrl}", " ")
                            .strip();
        }

        double numberOrNaN(int at, int width) {
            String text = text(at, width).replace(',', '.');
            return text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d\\d?)?")
                    ? Double.parseDouble(text)
                    : Double.NaN;
        }

        double number(int at, int width, String what) {
            if (Double.isNaN(numberOrNaN(at, width))) {
                throw new BadInputException(
                        file, "the " + what + ", " + BadInputException.quoted(text(at, width)) + ", is not a number");
            }
            return numberOrNaN(at, width);
        }
    }
}
