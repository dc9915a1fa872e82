package org.beatbench.board.link;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Sorts the bytes from a board into messages, lines of its log, and garbage. */
final class Incoming {
    private static final int LONGEST = FrameCodec.LIMIT + FrameCodec.LIMIT / 254 + 1;
    private static final double TEXT_SHARE = 0.9;
    private static final Pattern TEXT = Pattern.compile("[^\\r\\n]+");

    /** In a damaged frame, only a long run of characters that ends a line is text, as when a reboot cut the frame. */
    private static final Pattern TEXT_IN_GARBAGE = Pattern.compile("(?<![ -~])[ -~]{12,}+(?=\\r?\\n)");

    private final Consumer<String> log;
    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
    private final Queue<ByteBuffer> messages = new ArrayDeque<>();
    private long garbage;
    private String firstLine = "";
    private boolean downloadMode;

    Incoming(Consumer<String> log) {
        this.log = log;
    }

    void take(byte[] bytes, int count) {
        for (int i = 0; i < count; i++) {
            if (bytes[i] != 0) {
                pending.write(bytes[i]);
            }
            if (bytes[i] == 0 || pending.size() > LONGEST) {
                flush();
            }
        }
    }

    /** Treats the bytes since the last zero as complete, and sorts them into a message, text or garbage. */
    void flush() {
        byte[] bytes = pending.toByteArray();
        pending.reset();
        FrameCodec.decode(bytes).ifPresentOrElse(messages::add, () -> sort(new String(bytes, StandardCharsets.UTF_8)));
    }

    private void sort(String text) {
        boolean readable = text.chars()
                        .filter(letter ->
                                letter != 0xFFFD && (letter >= ' ' || Character.isWhitespace(letter) || letter == 0x1B))
                        .count()
                >= TEXT_SHARE * text.length();
        garbage += readable ? 0 : text.length();
        (readable ? TEXT : TEXT_IN_GARBAGE)
                .matcher(text)
                .results()
                .map(found -> printable(found.group()))
                .filter(line -> !line.isEmpty())
                .forEach(line -> {
                    firstLine = firstLine.isEmpty() ? line : firstLine;
                    downloadMode |= line.contains("DOWNLOAD(") || line.contains("waiting for download");
                    log.accept(line);
                });
    }

    /** Returns the text without colour codes or other control characters that a terminal would act on. */
    static String printable(String text) {
        return text.replaceAll("\\e\\[[\\d;]*[A-Za-z]", "")
                .replaceAll("\\p{Cc}", " ")
                .strip();
    }

    Optional<ByteBuffer> next() {
        return Optional.ofNullable(messages.poll());
    }

    /** Resets {@link #garbage}, {@link #firstLine} and {@link #downloadMode}, which describe what has arrived since. */
    void forget() {
        garbage = 0;
        firstLine = "";
        downloadMode = false;
    }

    long garbage() {
        return garbage;
    }

    String firstLine() {
        return firstLine;
    }

    boolean downloadMode() {
        return downloadMode;
    }
}
