package org.beatbench.board.link;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.beatbench.board.runs.Device;
import org.beatbench.board.runs.Rig;
import org.beatbench.signal.Hashes;
import org.beatbench.signal.Progress;
import org.beatbench.signal.detect.DeviceChain;
import org.beatbench.signal.detect.live.LiveListener;

/**
 * A connected board. When it reboots, or is unplugged and comes back, the model is uploaded again and the request
 * repeated, so a caller sees only results and lasting failures.
 */
public final class Board implements AutoCloseable {
    public static final int USUAL_BAUD = 115_200;
    private static final int MOST_RECOVERIES = 3;
    private static final int FEED_OVERHEAD = 19;
    private static final long LOOK_AGAIN_MS = 200;

    /** The output tensors back to back, and the run's time in the board's unit. */
    public record Result(byte[] outputs, long time) {}

    /** What the board says of a model that it has loaded. {@code layers} is 0 if it cannot tell their outputs. */
    public record Loaded(int outputBytes, int layers, long arenaBytes) {}

    /**
     * The settings of the connection.
     *
     * @param returnWait how long an unplugged board is waited for
     * @param log receives the lines that the board prints
     * @param events receives a message for each failure that the link recovers from
     */
    public record Options(int baud, Duration returnWait, Consumer<String> log, Consumer<String> events) {}

    /** The model and the steps that a board applies to streamed samples, whose unit is {@code millivoltsAStep}. */
    public record Stream(byte[] model, DeviceChain chain, double rateHz, double millivoltsAStep, float threshold) {}

    private final Options options;
    private final Mishaps mishaps = new Mishaps();
    private Optional<Stream> stream = Optional.empty();

    /** The id of the stream that the board is running, or 0 if the stream must be started. */
    private int streamId;

    /** The number of samples that the board has taken. {@code origin} was that number when the stream last started. */
    private long fed;

    private long origin;
    /** The ports that the system listed when this connection was opened. */
    private final List<Port> ports = Port.all();

    private final Optional<Port> listed;
    private final Hello first;
    private volatile Conversation talk;
    private volatile boolean closed;
    private byte[] model = new byte[0];
    private int modelCrc;
    private Loaded facts = new Loaded(0, 0, 0);
    private boolean loaded;
    private int mostSamples;

    public Board(String port, Options options) {
        this(port, options, Progress.NONE);
    }

    /** Connects to a board. {@code connecting} can cancel the wait for its first answer, which also closes the port. */
    public Board(String port, Options options, Progress connecting) {
        this.options = options;
        listed = ports.stream().filter(known -> known.path().equals(port)).findFirst();
        talk = open(port, connecting);
        try {
            first = hello();
        } catch (RuntimeException e) {
            talk.link().close();
            throw e;
        }
    }

    private Conversation open(String port, Progress connecting) {
        return new Conversation(port, new Link(port, options.baud(), options.log(), connecting, mishaps::addRepeat));
    }

    public Device device() {
        return first.device();
    }

    /** Describes the board and its line. One that reports no serial number may have one on its USB chip. */
    public Rig rig() {
        String usbSerial = listed.map(Port::serialNumber).orElse("");
        return new Rig(
                Rig.thisDesktop(),
                port(),
                baud(),
                first.identity() + " " + usbSerial,
                first.serial().isEmpty() ? usbSerial : first.serial(),
                first.build(),
                first.memory());
    }

    public Mishaps mishaps() {
        return mishaps;
    }

    /** Tells whether the port is a chip's own USB, whose speed does not depend on the baud rate. */
    public boolean ignoresBaud() {
        return listed.filter(port -> port.usbId().equals(Port.NATIVE_USB)).isPresent();
    }

    /** Returns about how many bytes go over the line before the board has this model. */
    public long bytesToUpload(byte[] wanted) {
        return hello().model().equals(Hashes.of(wanted))
                ? 0
                : (long) wanted.length
                        * Link.bytesOnLine(Integer.BYTES + Conversation.CHUNK_BYTES, 0)
                        / Conversation.CHUNK_BYTES;
    }

    /** Returns how many bytes go over the line for one run of a model whose tensors have these sizes. */
    public static int bytesToRun(int inputBytes, int outputBytes) {
        return Link.bytesOnLine(Integer.BYTES + inputBytes, Integer.BYTES + outputBytes);
    }

    private void tell(String event) {
        mishaps.add(event);
        options.events().accept(event);
    }

    /** Returns the board's present port, which may change when it is plugged in again. */
    public String port() {
        return talk.port();
    }

    public int baud() {
        return options.baud();
    }

    /** Returns what the board reported about the model that was loaded last. */
    public synchronized Loaded facts() {
        return facts;
    }

    /** Asks the board to describe itself. This also passes what the board has printed to the log. */
    public Hello hello() {
        return recovering(() -> talk.hello());
    }

    /** Uploads a .tflite file, unless the board has it already. */
    public synchronized void load(byte[] bytes, Progress progress) {
        loaded = false;
        model = bytes;
        modelCrc = FrameCodec.crc(bytes, bytes.length);
        recovering(() -> loaded(progress));
    }

    public Result run(byte[] inputs) {
        return recovering(() -> loaded(Progress.NONE).run(modelCrc, inputs, facts.outputBytes));
    }

    /** Returns the CRC-32 of each layer's output for these inputs; none if the runtime cannot tell. */
    public int[] trace(byte[] inputs) {
        return recovering(() -> loaded(Progress.NONE).trace(modelCrc, inputs));
    }

    /** Uploads the stream's model, and counts samples from 0. */
    public synchronized void start(Stream wanted, Progress progress) {
        load(wanted.model(), progress);
        stream = Optional.of(wanted);
        fed = 0;
    }

    /**
     * Sends the board the next samples; an empty array ends the stream. After a reboot it starts anew from here, and
     * beats that were waiting for their result stay without one.
     */
    public synchronized void feed(short[] samples, LiveListener listener) {
        long first = fed;
        do {
            StreamMessages.Fed answer = recovering(() -> {
                Conversation ready = streaming();
                int done = (int) (fed - first);
                return ready.feed(
                        StreamMessages.feed(
                                streamId, fed - origin, samples, done, Math.min(mostSamples, samples.length - done)),
                        origin);
            });
            if (answer.next() > first + samples.length || answer.next() < fed + Math.min(1, samples.length)) {
                throw new BoardFailure(talk.port(), "the firmware's answer to FEED does not follow the protocol");
            }
            fed = answer.next();
            answer.events().forEach(event -> event.accept(listener));
        } while (fed < first + samples.length);
    }

    private Conversation streaming() {
        Conversation ready = loaded(Progress.NONE);
        if (streamId == 0) {
            int id = ThreadLocalRandom.current().nextInt(1, Integer.MAX_VALUE);
            mostSamples = (ready.hello().largestFrame() - FEED_OVERHEAD) / Short.BYTES;
            ready.start(StreamMessages.start(modelCrc, id, stream.orElseThrow()));
            streamId = id;
            origin = fed;
        }
        return ready;
    }

    private Conversation loaded(Progress progress) {
        if (!loaded) {
            streamId = 0;
            requireSame();
            facts = talk.load(model, progress);
            loaded = true;
        }
        return talk;
    }

    private synchronized <T> T recovering(Supplier<T> request) {
        for (int recoveries = 0; ; recoveries++) {
            try {
                return request.get();
            } catch (BoardFailure failure) {
                if ((failure.kind() != BoardFailure.Kind.REBOOTED && failure.kind() != BoardFailure.Kind.UNPLUGGED)
                        || closed) {
                    throw failure;
                }
                if (recoveries == MOST_RECOVERIES) {
                    throw new BoardFailure(
                            talk.port(),
                            "the board keeps rebooting; its log may say why, and a weak power supply is a common cause");
                }
                loaded = false;
                if (failure.kind() == BoardFailure.Kind.UNPLUGGED) {
                    awaitReturn(failure);
                } else {
                    tell(failure.getMessage() + "; going on");
                }
            }
        }
    }

    private void awaitReturn(BoardFailure unplugged) {
        talk.link().close();
        tell(unplugged.getMessage() + "; waiting " + options.returnWait().toSeconds() + " s for it");
        for (long end = System.nanoTime() + options.returnWait().toNanos(); !closed; ) {
            try {
                talk = open(returned().orElseThrow(() -> unplugged), Progress.NONE);
                break;
            } catch (BoardFailure notYet) {
                // Just after plugging in, the port can also be busy or lack its permissions for a moment.
                if (System.nanoTime() > end) {
                    throw unplugged;
                }
                LockSupport.parkNanos(LOOK_AGAIN_MS * 1_000_000);
            }
        }
        if (closed) {
            throw unplugged;
        }
        tell(talk.port() + ": the board is back; going on");
    }

    /**
     * Returns the port on which the unplugged board is expected back. One that has a USB serial number may have another
     * path, and is waited for until it is listed.
     */
    private Optional<String> returned() {
        if (listed.isEmpty() || listed.get().serialNumber().isEmpty()) {
            return Optional.of(talk.port());
        }
        return listed.get().foundAgain(ports, Port.all()).map(Port::path);
    }

    /**
     * Fails if the board or its firmware is not the one first connected. A reboot or an unplugging may have brought
     * another, so this runs before each upload.
     */
    private void requireSame() {
        if (!talk.hello().identity().equals(first.identity())) {
            throw new BoardFailure(
                    talk.port(),
                    "another board or firmware has taken the place of "
                            + first.device().title() + "; connect again");
        }
    }

    @Override
    public void close() {
        closed = true;
        talk.link().stop();
        synchronized (this) {
            talk.link().close();
        }
    }
}
