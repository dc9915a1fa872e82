package org.beatbench.board.live;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.beatbench.board.link.BoardFailure;
import org.beatbench.board.link.TextDevice;
import org.beatbench.formats.wfdb.GrowingRecord;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.detect.BeatFinder;
import org.beatbench.signal.detect.live.LiveListener;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.jspecify.annotations.Nullable;

/**
 * Saves the samples that a serial device prints, a line each, as a WFDB record. While it is unplugged, the record has a
 * gap.
 */
public final class Recorder {
    private static final Duration SILENCE = Duration.ofSeconds(6);

    /**
     * The time to wait for a moving signal before a flat one is accepted. Later, this long without a sample makes a
     * gap.
     */
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private static final double RATE_TOLERANCE = 0.03;
    private static final double RATE_CHECK_SECONDS = 20;

    /**
     * What to record.
     *
     * @param gain the device's units in a millivolt, if known
     * @param returnWait how long an unplugged device is waited for
     * @param field the label or the place of the sample in a line; empty to work it out
     */
    public record Settings(
            String port,
            int baud,
            double rateHz,
            OptionalDouble gain,
            Path header,
            double seconds,
            Duration returnWait,
            String field) {
        /** Makes settings that leave the sample's field to be worked out from the lines. */
        public Settings(
                String port,
                int baud,
                double rateHz,
                OptionalDouble gain,
                Path header,
                double seconds,
                Duration returnWait) {
            this(port, baud, rateHz, gain, header, seconds, returnWait, "");
        }

        public Settings {
            if (!(rateHz >= BeatFinder.LOWEST_RATE_HZ
                    && rateHz <= 10_000
                    && baud >= 300
                    && gain.orElse(1) > 0
                    && seconds > 0)) {
                throw new SettingException("the rate must be from " + BeatFinder.LOWEST_RATE_HZ
                        + " to 10,000 Hz, the baud rate at least 300, and gain and length above 0");
            }
            if (!FileNames.nameOf(header).matches("[A-Za-z0-9_-]+")) {
                throw new SettingException("a record's name has only letters, digits, dashes and underscores");
            }
        }
    }

    private final Settings settings;
    private final LiveListener listener;
    private final Consumer<String> events;
    private final SampleField reader;
    private @Nullable GrowingRecord file;
    private Lead lead = new Lead("ECG", "mV", 1, 0, false);
    private long length;
    private volatile boolean begun;
    private long beganNanos;
    private long heldBack;
    private boolean rateChecked;
    private int lastValue;
    private long rising;
    private boolean warnedOfRising;
    private String lastText = "";
    private volatile boolean stopped;

    /** Prepares a recording. {@code listener} receives the samples, and {@code events} the warnings. */
    public Recorder(Settings settings, LiveListener listener, Consumer<String> events) {
        this.settings = settings;
        this.listener = listener;
        this.events = events;
        reader = new SampleField(settings.field, settings.rateHz);
        GrowingRecord.requireFree(settings.header);
    }

    /** Ends the recording. Any thread may call this. */
    public void stop() {
        stopped = true;
    }

    /** Tells whether a record exists, which it does from the first sample on. */
    public boolean hasSamples() {
        return begun;
    }

    /** Records until it is stopped or the record is long enough. The record stays readable after a failure too. */
    public void record(Progress progress) {
        Optional<TextDevice> device = Optional.of(new TextDevice(settings.port, settings.baud));
        try {
            while (device.isPresent()) {
                try (TextDevice open = device.get()) {
                    read(open, progress);
                    return;
                } catch (BoardFailure unplugged) {
                    keep(reader.decide().toArray());
                    device = awaitReturn(unplugged);
                }
            }
        } finally {
            if (file != null) {
                file.close();
            }
            Optional<String> passedOver = reader.passedOver();
            if (passedOver.isPresent() && hasSamples()) {
                events.accept(settings.port + ": " + passedOver.get());
            }
        }
    }

    private long room() {
        return (long) (settings.seconds * settings.rateHz) - length;
    }

    private void read(TextDevice device, Progress progress) {
        long opened = System.nanoTime();
        Silence silence = new Silence(PATIENCE, settings.rateHz);
        while (!stopped && room() > 0) {
            progress.report(Double.isFinite(settings.seconds) ? length / settings.rateHz / settings.seconds : -1);
            long asked = System.nanoTime();
            List<String> lines = device.lines();
            long waited = System.nanoTime() - asked;
            lastText = lines.isEmpty() ? lastText : lines.get(lines.size() - 1);
            int[] values = lines.stream().flatMapToInt(reader::read).toArray();
            if (values.length == 0 && asked - opened > PATIENCE.toNanos()) {
                values = reader.decide().toArray();
            }
            keep(values);
            boolean wasSilent = silence.hasBegun();
            keepGap(silence.missedAfter(values.length, waited));
            if (silence.hasBegun() && !wasSilent) {
                events.accept(settings.port
                        + ": the samples have stopped, so the record has a gap; the device's last line is "
                        + BadInputException.quoted(lastText));
            }
            if (length == 0 && System.nanoTime() - opened > SILENCE.toNanos()) {
                throw withoutSamples();
            }
            checkRate();
        }
        keep(reader.decide().toArray());
    }

    private BadInputException withoutSamples() {
        if (lastText.isEmpty()) {
            return new BadInputException(
                    settings.port + ": the device prints no lines; check the port and the baud rate");
        }
        return new BadInputException(settings.port + ": the device prints no "
                + (settings.field.isEmpty()
                        ? "steady stream of numbers"
                        : "field " + BadInputException.quoted(settings.field))
                + ", but " + BadInputException.quoted(lastText)
                + "; have it print one sample a line, and check the baud rate and the electrodes");
    }

    private void keepGap(long samples) {
        int[] second = new int[(int) Math.min(samples, (long) settings.rateHz)];
        Arrays.fill(second, EcgRecord.GAP);
        for (long left = Math.min(samples, room()); left > 0; left -= second.length) {
            keep(Arrays.copyOf(second, (int) Math.min(left, second.length)));
        }
    }

    private void keep(int[] given) {
        int[] values = Arrays.copyOf(given, (int) Math.min(given.length, room()));
        if (values.length == 0) {
            return;
        }
        if (file == null) {
            double guessed = reader.steps() == 1 ? 200 : reader.steps();
            lead = new Lead(
                    "ECG",
                    "mV",
                    settings.gain.isPresent() ? settings.gain.getAsDouble() * reader.steps() : guessed,
                    values[0],
                    settings.gain.isPresent());
            file = new GrowingRecord(settings.header, settings.rateHz, lead, LocalDateTime.now(ZoneId.systemDefault()));
            // The first samples were held back while their field was being found.
            beganNanos = System.nanoTime();
            heldBack = values.length;
            reader.guess().ifPresent(text -> events.accept(settings.port + ": " + text));
        }
        checkRising(values);
        file.append(values);
        length += values.length;
        begun = true;
        float[] millivolts = new float[values.length];
        IntStream.range(0, values.length)
                .forEach(
                        i -> millivolts[i] = values[i] == EcgRecord.GAP ? Float.NaN : (float) lead.physical(values[i]));
        listener.samples(millivolts);
    }

    /** Warns once if the values rise for a whole second: an ECG goes up and down, but a time or a counter only up. */
    private void checkRising(int[] values) {
        for (int value : values) {
            rising = value > lastValue ? rising + 1 : 0;
            lastValue = value;
            if (rising == (long) settings.rateHz && !warnedOfRising) {
                warnedOfRising = true;
                events.accept(
                        settings.port
                                + ": the recorded number only rises, so it is a time or a counter; name the ECG's field by its label or its place in the line");
            }
        }
    }

    private void checkRate() {
        double seconds = (System.nanoTime() - beganNanos) / 1e9;
        if (length > 0 && !rateChecked && seconds > RATE_CHECK_SECONDS) {
            rateChecked = true;
            double measuredHz = (length - heldBack) / seconds;
            if (Math.abs(measuredHz / settings.rateHz - 1) > RATE_TOLERANCE) {
                events.accept(settings.port + ": the device sends " + Math.round(measuredHz) + " samples a second, not "
                        + Decimal.exact(settings.rateHz) + ", so heart rates and intervals are wrong");
            }
        }
    }

    private Optional<TextDevice> awaitReturn(BoardFailure unplugged) {
        if (stopped) {
            return Optional.empty();
        }
        events.accept(
                settings.port + ": the device was unplugged; waiting " + settings.returnWait.toSeconds() + " s for it");
        long gone = System.nanoTime();
        while (!stopped) {
            LockSupport.parkNanos(200_000_000);
            try {
                TextDevice device = new TextDevice(settings.port, settings.baud);
                keepGap(length == 0 ? 0 : Math.round((System.nanoTime() - gone) / 1e9 * settings.rateHz));
                events.accept(settings.port + ": the device is back; the record has a gap");
                return Optional.of(device);
            } catch (BoardFailure notYet) {
                if (System.nanoTime() - gone > settings.returnWait.toNanos()) {
                    throw unplugged;
                }
            }
        }
        return Optional.empty();
    }
}
