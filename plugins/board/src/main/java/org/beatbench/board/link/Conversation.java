package org.beatbench.board.link;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.beatbench.inference.file.ModelFile;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Hashes;
import org.beatbench.signal.Progress;

/**
 * Offers the protocol's requests as method calls, and turns its errors into messages. Recovery is left to
 * {@link Board}.
 */
record Conversation(String port, Link link) {
    /** The chunks of an upload are short enough that a noisy line still gets most of them through. */
    static final int CHUNK_BYTES = 1024;

    private static final String REMEDY =
            "; use a module with external RAM and the firmware built for it (docs/firmware.md), or a smaller model";

    Hello hello() {
        return ask(Link.Type.HELLO, new byte[0], new byte[0], Hello::read);
    }

    /** Uploads the model unless the board has it. */
    Board.Loaded load(byte[] model, Progress progress) {
        Hello hello = hello();
        String hash = Hashes.of(model);
        if (!hello.model().equals(hash)) {
            ask(
                    Link.Type.BEGIN,
                    FrameCodec.buffer(40)
                            .putInt(model.length)
                            .putInt(FrameCodec.crc(model, model.length))
                            .put(HexFormat.of().parseHex(hash))
                            .array(),
                    model,
                    body -> true);
            int step = Math.min(
                    CHUNK_BYTES, hello.largestFrame() - Link.REQUEST_HEADER - Integer.BYTES - FrameCodec.CRC_BYTES);
            for (int at = 0; at < model.length; at += step) {
                progress.report((double) at / model.length);
                int count = Math.min(step, model.length - at);
                ask(
                        Link.Type.CHUNK,
                        FrameCodec.buffer(Integer.BYTES + count)
                                .putInt(at)
                                .put(model, at, count)
                                .array(),
                        model,
                        body -> true);
            }
        }
        return ask(Link.Type.LOAD, new byte[0], model, body -> {
            body.getInt();
            return new Board.Loaded(body.getInt(), body.getInt(), Integer.toUnsignedLong(body.getInt()));
        });
    }

    Board.Result run(int modelCrc, byte[] inputs, int outputBytes) {
        return ask(Link.Type.RUN, tagged(modelCrc, inputs), new byte[0], body -> {
            long time = Integer.toUnsignedLong(body.getInt());
            byte[] outputs = new byte[body.remaining()];
            body.get(outputs);
            if (outputs.length != outputBytes) {
                throw new BufferUnderflowException();
            }
            return new Board.Result(outputs, time);
        });
    }

    int[] trace(int modelCrc, byte[] inputs) {
        return ask(
                Link.Type.TRACE,
                tagged(modelCrc, inputs),
                new byte[0],
                body -> IntStream.generate(body::getInt)
                        .limit(body.remaining() / Integer.BYTES)
                        .toArray());
    }

    void start(byte[] body) {
        ask(Link.Type.START, body, new byte[0], reply -> true);
    }

    StreamMessages.Fed feed(byte[] body, long origin) {
        return ask(Link.Type.FEED, body, new byte[0], reply -> StreamMessages.fed(reply, origin));
    }

    private static byte[] tagged(int modelCrc, byte[] inputs) {
        return FrameCodec.buffer(Integer.BYTES + inputs.length)
                .putInt(modelCrc)
                .put(inputs)
                .array();
    }

    private <T> T ask(Link.Type type, byte[] body, byte[] model, Function<ByteBuffer, T> reader) {
        Link.Reply reply = link.ask(type, body);
        if (reply.error() != 0) {
            throw refusal(
                    type, reply.error(), Integer.toUnsignedLong(reply.body().getInt()), model);
        }
        try {
            return reader.apply(reply.body());
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw new BoardFailure(port, "the firmware's answer to " + type + " does not follow the protocol");
        }
    }

    private BoardFailure refusal(Link.Type type, int error, long detail, byte[] model) {
        String bytes = Decimal.grouped(detail) + " bytes";
        return switch (error) {
            // A board that has lost its model or its upload has restarted, even if its boot number does not say so.
            case 4, 6, 12 -> link.rebooted();
            case 3 ->
                new BoardFailure(
                        port, "the firmware does not know the request " + type + "; flash that of this release");
            case 13 ->
                new BoardFailure(
                        port, "the firmware has no room for this detector's steps, or cannot stream at this rate");
            case 5 ->
                new BoardFailure(
                        port,
                        BoardFailure.Kind.NO_ROOM,
                        "the model is too large: it has " + Decimal.grouped(model.length)
                                + " bytes, and the board has room for " + bytes + REMEDY);
            case 7 ->
                new BoardFailure(
                        port,
                        BoardFailure.Kind.NO_ROOM,
                        "the model has " + Decimal.grouped(model.length)
                                + " bytes, and needs more working memory than the board's arena of " + bytes
                                + " beside them" + REMEDY);
            case 8 ->
                new BoardFailure(port, "the board's runtime does not support the operator of " + layer(model, detail));
            case 9 ->
                new BoardFailure(
                        port,
                        "the board's runtime cannot run " + layer(model, detail)
                                + " with these types, shapes or options");
            case 10 ->
                new BoardFailure(
                        port,
                        BoardFailure.Kind.NO_ROOM,
                        "the model's inputs or outputs are over the board's limit of " + bytes
                                + "; build the firmware with a larger FRAME_CAPACITY");
            case 11 -> new BoardFailure(port, "the board's runtime failed while it ran the model; its log may say why");
            default -> new BoardFailure(port, "the firmware refused " + type + " with error " + error);
        };
    }

    private static String layer(byte[] model, long index) {
        return ModelFile.read(
                model,
                file -> index < file.graph().operatorsLength()
                        ? "layer " + index + ", "
                                + file.operatorName(file.graph().operators((int) index))
                        : "this model");
    }
}
