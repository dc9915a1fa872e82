package org.beatbench.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.beatbench.signal.TestData;

/** Debian's broker on a free loopback port, keeping nothing across a restart. */
public final class Mosquitto implements AutoCloseable {
    private final Path settings;
    private final int port;
    private Process process;

    public Mosquitto(Path folder, String moreSettings) throws IOException, InterruptedException {
        TestData.require(
                TestData.hasProgram("mosquitto") || Files.isExecutable(Path.of("/usr/sbin/mosquitto")),
                TestData.howToInstall("mosquitto"));
        port = freePort();
        settings = Files.writeString(
                folder.resolve("mosquitto.conf"),
                "user " + System.getProperty("user.name") + "\nlistener " + port + " 127.0.0.1\n" + moreSettings
                        + "\n");
        start();
    }

    public static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    public int port() {
        return port;
    }

    public void start() throws IOException, InterruptedException {
        process = new ProcessBuilder(
                        TestData.hasProgram("mosquitto") ? "mosquitto" : "/usr/sbin/mosquitto",
                        "-c",
                        settings.toString())
                .redirectErrorStream(true)
                .redirectOutput(settings.resolveSibling("mosquitto.log").toFile())
                .start();
        while (true) {
            assertThat(process.isAlive())
                    .as(Files.readString(settings.resolveSibling("mosquitto.log")))
                    .isTrue();
            // The broker says this once all its listeners are open, and not only the first.
            if (Files.readString(settings.resolveSibling("mosquitto.log")).contains(" running")) {
                return;
            }
            Thread.sleep(20);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
