package org.beatbench.alerts;

import io.moquette.broker.Server;
import io.moquette.broker.config.MemoryConfig;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.beatbench.alerts.af.Alert;
import org.beatbench.signal.BadInputException;

/** Runs the Moquette MQTT broker on the loopback address. It keeps nothing on the disk. */
public final class EmbeddedBroker implements AutoCloseable {
    /** Netty warns on a machine without a network card. The field keeps the logger, and so its level, alive. */
    private static final Logger NETTY = Logger.getLogger("io.netty");

    static {
        NETTY.setLevel(Level.SEVERE);
    }

    private final Server server = new Server();
    private final int port;

    /** Starts the broker on the wanted port; 0 takes any free one. */
    public EmbeddedBroker(int wanted) {
        // The port is tried first, because Moquette would only log that it is taken, and learns which one it was given
        // only some time after it has started.
        try (ServerSocket trial = new ServerSocket(wanted, 0, InetAddress.getLoopbackAddress())) {
            port = trial.getLocalPort();
        } catch (IOException e) {
            throw cannotListen(wanted, e);
        }
        Properties settings = new Properties();
        settings.putAll(Map.of(
                // Without these two, it listens on every interface and reports its start to its authors.
                "host",
                "127.0.0.1",
                "telemetry_enabled",
                "false",
                "port",
                Integer.toString(port),
                "allow_anonymous",
                "true",
                // mosquitto_pub, for one, connects without a client id.
                "allow_zero_byte_client_id",
                "true",
                "persistence_enabled",
                "false",
                // Twice our own limit, so that the inbox can report a message that is too large.
                "netty.mqtt.message_size",
                Integer.toString(2 * Alert.LIMIT_BYTES)));
        try {

            server.startServer(new MemoryConfig(settings));
        } catch (IOException e) {
            throw cannotListen(port, e);
        }
    }

    private static BadInputException cannotListen(int port, IOException cause) {
        return new BadInputException("the embedded broker cannot listen on port " + port + ": " + cause.getMessage());
    }

    public Broker broker(String topic) {
        return new Broker("mqtt://127.0.0.1:" + port, topic, "", new char[0], Optional.empty());
    }

    @Override
    public void close() {
        server.stopServer();
    }
}
