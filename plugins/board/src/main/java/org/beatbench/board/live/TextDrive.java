package org.beatbench.board.live;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.beatbench.board.link.TextDevice;
import org.beatbench.formats.printed.lines.PrintedLine;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.detect.Parameter;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.files.csv.ResultTable;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.record.Signal;

/**
 * Plays a lead into other firmware as one sample a line, and logs what it prints with the sample that it had reached.
 */
public final class TextDrive {
    /**
     * At most this many samples are sent ahead of the answers: eight lines fit the 64 bytes that an Arduino buffers.
     */
    private static final int UNANSWERED_SAMPLES = 8;
    /** The longest wait for the board to start, since opening the port resets many boards. */
    private static final Duration BOOT = Duration.ofMillis(2500);

    private static final Duration STUCK = Duration.ofSeconds(10);
    private static final Duration CAUGHT_UP = Duration.ofMillis(500);
    private static final int QUIET_READS = 10;
    private static final int BLOCK = 4096;
    private static final Pattern BARE_ANSWER = Pattern.compile("(?i)\\W*|ok|ack");

    /**
     * What to send.
     *
     * @param gain the converter steps in a millivolt, to send whole numbers; without it, millivolts are sent
     * @param offset what is added to each value
     * @param speed times the record's pace, or {@link Playback#FASTEST} for as fast as the firmware answers
     */
    public record Settings(
            String port,
            int baud,
            OptionalDouble rateHz,
            OptionalDouble gain,
            double offset,
            double speed,
            double seconds) {
        public Settings {
            if (!(rateHz.orElse(100) >= 10
                    && rateHz.orElse(100) <= 10_000
                    && gain.orElse(1) != 0
                    && Double.isFinite(gain.orElse(1) + offset)
                    && seconds > 0)) {
                throw new SettingException(
                        "the rate to send must be from 10 to 10,000 Hz, the gain a number other than 0, and the seconds above 0");
            }
        }
    }

    private final Settings settings;
    private final Signal lead;
    private final long end;
    private final Consumer<String> warn;
    private final StringBuilder log = new StringBuilder();
    private final Map<String, Integer> forms = new HashMap<>();
    /** The form of line with which the firmware answers every sample, if it does. */
    private Optional<String> answer = Optional.empty();

    private float[] block = new float[0];
    private float last;
    private long sent;
    private long answered;
    private int printed;
    private int silences;
    private volatile boolean stopped;

    public TextDrive(String record, Signal signal, Settings settings, Consumer<String> warn) {
        this.settings = settings;
        this.warn = warn;
        lead = Signals.resampled(signal, settings.rateHz.orElse(signal.rateHz()));
        end = (long) Math.min((double) lead.length(), settings.seconds * lead.rateHz());
        log.append(PrintedLine.heading(record, lead.rateHz())).append('\n');
    }

    /** Parses a speed as users give it: a multiple of real time, or {@code max}. */
    public static double speed(String text) {
        return text.strip().equalsIgnoreCase("max")
                ? Playback.FASTEST
                : new Parameter("the speed, unless it is max,", "", 0.01, 10_000, 0, 0).parse(text);
    }

    /** Ends the playing early, from any thread. */
    public void stop() {
        stopped = true;
    }

    /**
     * Plays the lead, and returns how many lines were logged. The log is written even if the playing fails or is
     * cancelled.
     */
    public int play(Path file, Progress progress) {
        Outputs.requireReplaceable(file, ResultTable.PLAYED::isIn);
        WholeFile.createFolderOf(file);
        try (TextDevice device = new TextDevice(settings.port, settings.baud)) {
            try {
                for (long until = System.nanoTime() + BOOT.toNanos(); System.nanoTime() < until; ) {
                    progress.report(0);
                    List<String> lines = device.lines();
                    take(lines);
                    if (lines.isEmpty() && printed > 0) {
                        break;
                    }
                }
                forms.clear();
                send(device, progress);
                for (int quiet = 0, reads = 0; quiet < QUIET_READS && reads < 100 * QUIET_READS && !stopped; reads++) {
                    List<String> lines = device.lines();
                    take(lines);
                    quiet = lines.isEmpty() ? quiet + 1 : 0;
                }
            } finally {
                if (printed > 0) {
                    setAside(file);
                    WholeFile.replace(file, log.toString());
                }
            }
        } catch (BadInputException failure) {
            throw printed == 0 || !Files.exists(file)
                    ? failure
                    : new BadInputException(failure.getMessage() + "; what it printed until "
                            + ClockTime.format(sent / lead.rateHz(), 0) + " of the record is in " + file);
        }
        if (printed == 0) {
            throw new BadInputException(
                    settings.port
                            + ": the device printed no result; check the baud rate, and that its firmware reads one sample a line");
        }
        return printed;
    }

    /**
     * Renames an existing log by adding a number. A run may have taken half an hour, so its log is never overwritten.
     */
    private void setAside(Path file) {
        if (Files.exists(file)) {
            warn.accept(file + ": the log of an earlier run is now "
                    + Outputs.setAside(file).getFileName());
        }
    }

    private void send(TextDevice device, Progress progress) {
        boolean fastest = settings.speed == Playback.FASTEST;
        double perNano = (fastest ? 1 : settings.speed) * lead.rateHz() / 1e9;
        // Half a second at the record's pace shows whether the firmware answers each sample.
        long trial = Math.min(end, Math.round(lead.rateHz() / 2));
        long began = System.nanoTime();
        boolean judged = false;
        while (sent < end && !stopped) {
            progress.report((double) sent / end);
            if (!judged && sent == trial) {
                judged = true;
                judge(device, fastest);
                began = System.nanoTime() - (long) (sent / perNano);
            }
            long due = fastest && answer.isPresent() ? end : (long) ((System.nanoTime() - began) * perNano);
            long allowed = Math.min(
                    Math.min(due, judged ? end : trial),
                    answer.isPresent() ? answered + UNANSWERED_SAMPLES : sent + BLOCK);
            if (allowed > sent) {
                write(device, allowed, progress);
                take(device.waitingLines());
            } else if (answer.isPresent() && due > sent) {
                awaitAnswers(device, progress);
            } else {
                LockSupport.parkNanos(1_000_000);
                take(device.waitingLines());
            }
        }
    }

    private void judge(TextDevice device, boolean fastest) {
        for (int reads = 0; reads < 100 * QUIET_READS; reads++) {
            List<String> lines = device.lines();
            take(lines);
            if (lines.isEmpty()) {
                break;
            }
        }
        answer = forms.entrySet().stream()
                .filter(form -> form.getValue() >= 0.9 * sent)
                .map(Map.Entry::getKey)
                .findFirst();
        answered = sent;
        if (answer.isEmpty() && fastest) {
            warn.accept(
                    settings.port
                            + ": the firmware does not answer each sample, so it gets them at the record's pace; have it print a line, such as a dot, for each, or give a speed that it keeps up with");
        }
    }

    /**
     * Waits for the firmware to print. Firmware that prints a result instead of an answer seems to fall behind, so
     * after half a second of silence all samples count as answered.
     */
    private void awaitAnswers(TextDevice device, Progress progress) {
        for (long since = System.nanoTime(); System.nanoTime() - since < CAUGHT_UP.toNanos(); ) {
            progress.report((double) sent / end);
            List<String> lines = device.lines();
            take(lines);
            if (!lines.isEmpty()) {
                silences = 0;
                return;
            }
        }
        answered = sent;
        if (++silences == STUCK.dividedBy(CAUGHT_UP)) {
            throw stuck();
        }
    }

    private BadInputException stuck() {
        return new BadInputException(
                settings.port + ": the device has taken no sample for " + STUCK.toSeconds() + " s");
    }

    /** Sends the samples up to {@code until}. A missing sample is sent as the one before it. */
    private void write(TextDevice device, long until, Progress progress) {
        StringBuilder text = new StringBuilder();
        for (; sent < until; sent++) {
            if (sent % BLOCK == 0) {
                block = lead.read(sent, sent + BLOCK);
            }
            float sample = block[(int) (sent % BLOCK)];
            last = Float.isNaN(sample) ? last : sample;
            text.append(Decimal.fixed(
                            last * settings.gain.orElse(1) + settings.offset, settings.gain.isPresent() ? 0 : 3))
                    .append('\n');
        }
        for (long since = System.nanoTime(); !text.isEmpty() && !stopped; ) {
            int taken = device.write(text.toString());
            text.delete(0, taken);
            since = taken > 0 ? System.nanoTime() : since;
            if (!text.isEmpty()) {
                progress.report((double) sent / end);
                take(device.lines());
                if (System.nanoTime() - since > STUCK.toNanos()) {
                    throw stuck();
                }
            }
        }
    }

    private void take(List<String> lines) {
        for (String line : lines) {
            String form = PrintedLine.formOf(line);
            if (answer.isEmpty() && forms.size() < BLOCK) {
                forms.merge(form, 1, Integer::sum);
            }
            boolean answers = answer.equals(Optional.of(form));
            // An echo of the sample, as for a plotter, is no result.
            if (!BARE_ANSWER.matcher(line).matches()
                    && !(answers && form.chars().filter(letter -> letter == '#').count() == 1 && !form.contains(","))) {
                log.append(PrintedLine.stamped(answer.isPresent() ? answered : Math.max(0, sent - 1), line))
                        .append('\n');
                printed++;
            }
            answered = Math.min(sent, answered + (answers ? 1 : 0));
        }
    }
}
