package org.beatbench.board.link;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.File;
import java.util.function.Supplier;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Os;

/** An open serial port: 8 data bits, no parity, one stop bit, no flow control. */
final class SerialLine implements AutoCloseable {
    private static final int READ_WAIT_MS = 100;
    private static final int WRITE_WAIT_MS = 2000;
    private static final boolean WINDOWS = Os.WINDOWS.isCurrent();

    private final String name;
    private final SerialPort port;

    /**
     * Opens the port, and with {@code releasing} switches RTS and DTR off. That is optional because many sketches print
     * only while DTR is on.
     */
    SerialLine(String name, int baud, boolean releasing) {
        this.name = name;
        File file = new File(name);
        // For a path that is not there, the library would try its last part under /dev, which may be another device.
        if (!WINDOWS && name.contains("/") && !file.exists()) {
            throw missing(name);
        }
        if (!WINDOWS && (file.isFile() || file.isDirectory())) {
            throw new BoardFailure(name, "is a file or a folder, not a serial port");
        }
        try {
            port = withLibrary(() -> SerialPort.getCommPort(name));
        } catch (SerialPortInvalidPortException e) {
            throw missing(name);
        }
        port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        port.setComPortTimeouts(
                SerialPort.TIMEOUT_READ_SEMI_BLOCKING | (WINDOWS ? SerialPort.TIMEOUT_WRITE_BLOCKING : 0),
                READ_WAIT_MS,
                WRITE_WAIT_MS);
        if (!port.openPort(0)) {
            throw refusal(name, port.getLastErrorCode(), WINDOWS, file.exists());
        }
        // RTS goes off first, since RTS without DTR resets an ESP32. A pseudo-terminal has neither line, which is no
        // failure.
        if (releasing) {
            port.clearRTS();
            port.clearDTR();
        }
    }

    static <T> T withLibrary(Supplier<T> work) {
        try {
            return work.get();
        } catch (LinkageError e) {
            throw new BadInputException(
                    "the serial library cannot start; it needs a temporary or home folder that it may write to and run from");
        }
    }

    private static BoardFailure missing(String name) {
        return new BoardFailure(
                name, BoardFailure.Kind.UNPLUGGED, "there is no such port; 'beatbench board list' shows the ports");
    }

    /**
     * Explains the system's error code for a port that did not open. The library reports a port that this process has
     * open already as "no such file".
     */
    static BoardFailure refusal(String name, int error, boolean windows, boolean exists) {
        if (windows ? error == 5 || error == 32 : error == 11 || error == 16 || error == 35 || (error == 2 && exists)) {
            return new BoardFailure(
                    name, "the port is busy; close the serial monitor or other program that has it open");
        }
        if (!windows && (error == 13 || error == 1)) {
            return new BoardFailure(
                    name,
                    "no permission to open the port; join the dialout group (sudo usermod -aG dialout $USER; uucp on Arch), then log in again");
        }
        return error == 2
                ? missing(name)
                : new BoardFailure(
                        name, "cannot be opened as a serial port at this baud rate (system error " + error + ")");
    }

    String name() {
        return name;
    }

    /** Reads what arrives within a tenth of a second, and returns the number of bytes. */
    int read(byte[] bytes) {
        return alive(port.readBytes(bytes, bytes.length));
    }

    /** Writes the bytes until the device accepts no more, and returns how many were written. */
    int write(byte[] bytes) {
        int at = 0;
        for (int written = 1; at < bytes.length && written > 0; at += written) {
            written = Math.max(0, port.writeBytes(bytes, bytes.length - at, at));
        }
        return at;
    }

    /** Tells whether a read would return at once. */
    boolean isReadable() {
        return port.bytesAvailable() != 0;
    }

    private int alive(int count) {
        if (count < 0 || (count == 0 && port.bytesAvailable() < 0)) {
            throw new BoardFailure(name, BoardFailure.Kind.UNPLUGGED, "the board was unplugged");
        }
        return count;
    }

    @Override
    public void close() {
        port.closePort();
    }
}
