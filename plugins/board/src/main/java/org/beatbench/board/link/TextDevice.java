package org.beatbench.board.link;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** A serial device that prints lines, and may read them. */
public final class TextDevice implements AutoCloseable {
    private static final int LONGEST_LINE = 2000;

    private final SerialLine line;
    private final byte[] buffer = new byte[4096];
    private final StringBuilder pending = new StringBuilder();

    /**
     * Whether a line's start has been seen. The port may open in the middle of a line, whose rest would be a wrong
     * number.
     */
    private boolean inStep;

    public TextDevice(String port, int baud) {
        line = new SerialLine(port, baud, false);
    }

    /** Returns the lines that come within a tenth of a second. Fails if the device is unplugged. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        int count = line.read(buffer);
        inStep |= count == 0 && pending.isEmpty();
        for (int i = 0; i < count; i++) {
            if (buffer[i] != '\n' && buffer[i] != '\r') {
                // A row of dots, printed to show progress, must not crowd out the text after it.
                boolean filler =
                        buffer[i] == '.' && pending.length() >= 3 && pending.lastIndexOf("...") == pending.length() - 3;
                pending.append(pending.length() < LONGEST_LINE && !filler ? Character.toString(buffer[i] & 0xFF) : "");
                continue;
            }
            if (inStep && !pending.isEmpty()) {
                lines.add(Incoming.printable(pending.toString()));
            }
            inStep = true;
            pending.setLength(0);
        }
        return lines;
    }

    /** Returns the lines that have arrived already, without waiting. */
    public List<String> waitingLines() {
        return line.isReadable() ? lines() : List.of();
    }

    /** Writes ASCII text, and returns how many of its characters the port accepted. */
    public int write(String text) {
        return line.write(text.getBytes(StandardCharsets.US_ASCII));
    }

    @Override
    public void close() {
        line.close();
    }
}
