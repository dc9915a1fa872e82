package org.beatbench.board.link;

import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.beatbench.signal.Progress;

/** Sends one request at a time, and repeats it until its answer comes back intact or the time is up. */
final class Link implements AutoCloseable {
    static final int VERSION = 1;
    static final int REQUEST_HEADER = 6;
    private static final int REPLY_HEADER = 10;
    private static final int REPLY = 0x80;
    private static final int FAILURE = 0xFF;
    private static final int DAMAGED = 1;
    private static final long LEAST_WAIT_MS = 250;
    private static final long UNKNOWN_WAIT_MS = 1000;
    private static final long HELLO_PATIENCE_MS = 4000;
    private static final long PATIENCE_MS = 10_000;

    /** The kinds of request. A kind's number in the protocol is its ordinal plus 1. */
    enum Type {
        HELLO,
        BEGIN,
        CHUNK,
        LOAD,
        RUN,
        TRACE,
        START,
        FEED
    }

    /** A board's reply. {@code error} is 0 on success; otherwise the body holds the error's detail. */
    record Reply(int error, ByteBuffer body) {}

    private final SerialLine line;
    private final int baud;
    private final Progress connecting;
    private final Runnable repeated;
    private final Incoming incoming;
    private final byte[] buffer = new byte[4096];
    private final Map<Type, Long> slowestMs = new EnumMap<>(Type.class);

    /**
     * The request number starts at random, so that an answer left over from another run of the program is not taken for
     * ours.
     */
    private int sequence = ThreadLocalRandom.current().nextInt(1, Integer.MAX_VALUE);

    private OptionalInt boot = OptionalInt.empty();
    private int damaged;
    private boolean echoed;
    private volatile boolean stopped;

    /**
     * Opens the port. {@code connecting} can cancel the wait for the first answer, and {@code repeated} runs whenever a
     * request is sent again.
     */
    Link(String port, int baud, Consumer<String> log, Progress connecting, Runnable repeated) {
        this.repeated = repeated;
        this.connecting = connecting;
        this.baud = baud;
        line = new SerialLine(port, baud, true);
        incoming = new Incoming(log);
    }

    /** Returns how many bytes a request and its reply take on the line, given the sizes of their bodies. */
    static int bytesOnLine(int request, int reply) {
        return FrameCodec.longest(REQUEST_HEADER + request) + FrameCodec.longest(REPLY_HEADER + reply);
    }

    Reply ask(Type type, byte[] body) {
        sequence = sequence == -1 ? 1 : sequence + 1;
        byte[] frame = FrameCodec.encode(FrameCodec.buffer(REQUEST_HEADER + body.length)
                .put((byte) VERSION)
                .put((byte) (type.ordinal() + 1))
                .putInt(sequence)
                .put(body)
                .array());
        incoming.forget();
        damaged = 0;
        if (type == Type.LOAD) {
            // Another model takes other times. A slower one would have each of its requests repeated, and run again.
            slowestMs.keySet().removeAll(List.of(Type.LOAD, Type.RUN, Type.TRACE, Type.START, Type.FEED));
        }
        long onWireMs = 10_000L * frame.length / baud;
        Long slowest = slowestMs.get(type);
        long waitMs = onWireMs + (slowest == null ? UNKNOWN_WAIT_MS : LEAST_WAIT_MS + 2 * slowest);
        long since = now();
        long end = since + 4 * onWireMs + (boot.isEmpty() ? HELLO_PATIENCE_MS : PATIENCE_MS);
        int silences = 0;
        for (int sent = 0; now() < end && !incoming.downloadMode(); sent++) {
            if (sent > 0) {
                repeated.run();
            }
            long spoilt = spoilt();
            line.write(frame);
            Optional<Reply> reply = await(type, Math.min(end, now() + waitMs + silences * waitMs / 2));
            if (reply.isPresent()) {
                if (silences == 0 || !slowestMs.containsKey(type)) {
                    slowestMs.merge(type, now() - since, Math::max);
                }
                return reply.get();
            }
            // Only silence can mean a slow board. If damage lengthened the waits too, one of them would soon take up
            // all the patience.
            silences = spoilt == spoilt() ? silences + 1 : 0;
            since = silences == 0 ? now() : since;
        }
        incoming.flush();
        boolean foreign = boot.isEmpty()
                && !incoming.downloadMode()
                && damaged == 0
                && (echoed || incoming.garbage() == 0 || (!incoming.firstLine().isEmpty() && incoming.garbage() < 8));
        throw new BoardFailure(
                line.name(), foreign ? BoardFailure.Kind.FOREIGN : BoardFailure.Kind.LASTING, diagnosis());
    }

    /**
     * Waits for the reply. Returns empty once the time is up, or as soon as a frame is known to be damaged. A device
     * that has never answered is given a little longer, since what it sent may be the noise of its start.
     */
    private Optional<Reply> await(Type type, long deadline) {
        long spoilt = spoilt();
        long until = deadline;
        while (now() < until) {
            if (stopped) {
                throw new BoardFailure(line.name(), "was disconnected");
            }
            if (boot.isEmpty()) {
                connecting.report(-1);
            }
            incoming.take(buffer, line.read(buffer));
            for (Optional<ByteBuffer> message = incoming.next(); message.isPresent(); message = incoming.next()) {
                Optional<Reply> reply = reply(type, message.get());
                if (reply.isPresent()) {
                    return reply;
                }
            }
            if (spoilt != spoilt()) {
                until = Math.min(until, now() + (boot.isEmpty() ? LEAST_WAIT_MS : 0));
            }
        }
        return Optional.empty();
    }

    /** Returns a number that grows whenever either side receives a damaged frame. */
    private long spoilt() {
        return damaged + incoming.garbage();
    }

    private Optional<Reply> reply(Type asked, ByteBuffer message) {
        if (message.get(0) != VERSION) {
            throw new BoardFailure(
                    line.name(),
                    "the firmware speaks version " + (message.get(0) & 0xFF)
                            + " of the protocol, and this Beatbench version " + VERSION);
        }
        int type = message.limit() > 1 ? message.get(1) & 0xFF : 0;
        echoed |= type < REPLY;
        if (type < REPLY || message.limit() < REPLY_HEADER + (type == FAILURE ? 5 : 0)) {
            return Optional.empty();
        }
        message.position(REPLY_HEADER);
        int error = type == FAILURE ? message.get() & 0xFF : 0;
        damaged += error == DAMAGED ? 1 : 0;
        if (message.getInt(2) != sequence || (error <= DAMAGED && type != (REPLY | (asked.ordinal() + 1)))) {
            return Optional.empty();
        }
        OptionalInt before = boot;
        boot = OptionalInt.of(message.getInt(6));
        if (before.isPresent() && !before.equals(boot)) {
            throw rebooted();
        }
        return Optional.of(new Reply(error, message));
    }

    BoardFailure rebooted() {
        return new BoardFailure(line.name(), BoardFailure.Kind.REBOOTED, "the board rebooted");
    }

    private String diagnosis() {
        if (incoming.downloadMode()) {
            return "the board is in download mode; press its reset button without holding BOOT";
        }
        if (damaged > 0 || (boot.isPresent() && incoming.garbage() > 0)) {
            return "no frame gets through whole; try another cable or a lower baud rate";
        }
        if (boot.isPresent()) {
            return "the board has stopped answering; reset it";
        }
        if (echoed) {
            return "the device sends our own bytes back, so it runs other firmware; flash Beatbench's";
        }
        if (!incoming.firstLine().isEmpty() && incoming.garbage() < 8) {
            return "the device runs other firmware; flash Beatbench's. It printed: "
                    + incoming.firstLine()
                            .substring(0, Math.min(80, incoming.firstLine().length()));
        }
        return incoming.garbage() > 0
                ? "the answer is unreadable at " + baud
                        + " baud, so the baud rate is probably wrong; the firmware's default is " + Board.USUAL_BAUD
                : "the port is silent; check that it is the board's, and that the board has power and Beatbench's firmware";
    }

    private static long now() {
        return System.nanoTime() / 1_000_000;
    }

    /** Ends a request that another thread is waiting on. */
    void stop() {
        stopped = true;
    }

    @Override
    public void close() {
        line.close();
    }
}
