package org.beatbench.app.cli.device;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.beatbench.alerts.Broker;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name an MQTT broker. The password is never among them, since a command line is not private. */
final class BrokerOptions {
    private static final String PASSWORD = "BEATBENCH_MQTT_PASSWORD";

    @Option(names = "--broker", paramLabel = "URL", description = "mqtt://HOST:PORT, or mqtts:// for TLS.")
    private @Nullable String url;

    @Option(names = "--topic", paramLabel = "TOPIC", description = "Default: " + Broker.USUAL_TOPIC + ".")
    private String topic = Broker.USUAL_TOPIC;

    @Option(
            names = "--user",
            paramLabel = "NAME",
            description = "The password comes from " + PASSWORD + ", or is asked for.")
    private String user = "";

    @Option(names = "--ca", paramLabel = "FILE", description = "Trust this authority's PEM certificate.")
    private @Nullable Path authority;

    String topic() {
        return topic;
    }

    Optional<Broker> named() {
        return Optional.ofNullable(url)
                .map(given -> new Broker(given, topic, user, password(), Optional.ofNullable(authority)));
    }

    @SuppressWarnings("SystemConsoleNull")
    private char[] password() {
        String given = System.getenv(PASSWORD);
        java.io.Console terminal = System.console();
        if (user.isEmpty() || given != null || terminal == null) {
            return user.isEmpty() || given == null ? new char[0] : given.toCharArray();
        }
        return Objects.requireNonNullElse(terminal.readPassword("Password of %s: ", user), new char[0]);
    }
}
