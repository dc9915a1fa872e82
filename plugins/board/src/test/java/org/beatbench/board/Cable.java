package org.beatbench.board;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.beatbench.signal.TestData;

/**
 * A pseudo-terminal whose far end is a program, with a place in between to spoil the bytes, to reboot and to unplug.
 */
public final class Cable implements AutoCloseable {
    private final Path port;
    private final List<String> peer;
    private volatile Process terminal;
    private volatile Process device;
    private volatile UnaryOperator<byte[]> spoil = bytes -> bytes;

    public Cable(Path folder, String... peer) throws IOException {
        TestData.requireProgram("socat");
        port = folder.resolve("port");
        this.peer = List.of(peer);
        plug();
    }

    public String port() {
        return port.toString();
    }

    /** Applies to what passes in either direction. */
    public void spoil(UnaryOperator<byte[]> how) {
        spoil = how;
    }

    public void plug() throws IOException {
        terminal = new ProcessBuilder("socat", "PTY,rawer,link=" + port, "STDIO").start();
        while (!Files.exists(port)) {
            assertThat(terminal.isAlive()).isTrue();
            LockSupport.parkNanos(5_000_000);
        }
        boot();
        relay(terminal, () -> device);
    }

    public void reboot(String romText) throws IOException {
        end(device);
        send(terminal, romText.getBytes(StandardCharsets.UTF_8));
        boot();
    }

    private void boot() throws IOException {
        device = new ProcessBuilder(peer).start();
        relay(device, () -> terminal);
    }

    private void relay(Process from, Supplier<Process> to) {
        Thread thread = new Thread(() -> {
            byte[] buffer = new byte[8192];
            try {
                for (int count = from.getInputStream().read(buffer);
                        count > 0;
                        count = from.getInputStream().read(buffer)) {
                    send(to.get(), spoil.apply(Arrays.copyOf(buffer, count)));
                }
            } catch (IOException e) {
                from.destroy();
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    private static void send(Process to, byte[] bytes) {
        try {
            to.getOutputStream().write(bytes);
            to.getOutputStream().flush();
        } catch (IOException e) {
            // As on a real line, what is sent to a device that is down is lost.
        }
    }

    private static void end(Process process) {
        process.toHandle().destroy();
        process.onExit().join();
    }

    @Override
    public void close() {
        unplug();
    }

    public void unplug() {
        end(terminal);
        // QEMU heeds no polite request while it waits for semihosted input.
        device.toHandle().destroyForcibly();
        end(device);
    }
}
