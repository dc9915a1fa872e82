package org.beatbench.alerts;

import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.beatbench.signal.BadInputException;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/**
 * A connection to a broker that reconnects by itself. The first attempt runs on the caller's thread, so that a wrong
 * setting is an error.
 */
final class Session implements AutoCloseable {
    static final int AT_LEAST_ONCE = 1;
    static final long PATIENCE_MS = 15_000;
    private static final long RETRY_MS = 500;
    private static final long BRIEF_NANOS = 5_000_000_000L;

    /** Paho's own log would print stack traces. The field keeps the logger, and so its level, alive. */
    private static final Logger PAHO = Logger.getLogger("org.eclipse.paho");

    /** Takes a message, and says whether the broker may forget it. */
    interface Receiver {
        boolean take(String topic, MqttMessage message) throws MqttException;
    }

    /** Work on a connected client. */
    interface Work {
        void on(MqttAsyncClient client) throws MqttException, InterruptedException;
    }

    private final Broker broker;
    private final String id;
    private final Receiver messages;
    private volatile MqttAsyncClient client;
    private final MqttConnectOptions options;
    private final Work whenConnected;
    private final Consumer<String> events;
    private final Thread thread;

    /**
     * Prepares a session. {@code step} is called again and again while connected, and must wait a little if it has
     * nothing to do.
     */
    Session(
            Broker broker,
            String id,
            boolean remembered,
            Receiver messages,
            Work whenConnected,
            Work step,
            Consumer<String> events) {
        PAHO.setLevel(Level.OFF);
        this.broker = broker;
        this.whenConnected = whenConnected;
        this.events = events;
        options = broker.options();
        options.setCleanSession(!remembered);
        // An inbox clears each alert without waiting, and a broker may send it a thousand at once.
        options.setMaxInflight(60_000);
        this.id = id;
        this.messages = messages;
        client = newClient(broker, id, messages);
        thread = new Thread(() -> serve(step), id);
        thread.setDaemon(true);
    }

    private static MqttAsyncClient newClient(Broker broker, String id, Receiver messages) {
        MqttAsyncClient client;
        try {
            client = new MqttAsyncClient(broker.address(), id, new MemoryPersistence()) {
                @Override
                protected NetworkModule[] createNetworkModules(String address, MqttConnectOptions given)
                        throws MqttException {
                    return (address.startsWith("ssl:")
                                    ? Stream.of(new TlsConnection(address, given))
                                    : Arrays.stream(super.createNetworkModules(address, given)))
                            .map(BoundedPackets.Over::new)
                            .toArray(NetworkModule[]::new);
                }
            };
        } catch (MqttException | IllegalArgumentException e) {
            throw new BadInputException(broker.url() + ": is not an address that can be connected to");
        }
        client.setManualAcks(true);
        client.setCallback(new MqttCallback() {
            @Override
            public void messageArrived(String topic, MqttMessage message) throws Exception {
                if (messages.take(topic, message)) {
                    client.messageArrivedComplete(message.getId(), message.getQos());
                }
            }

            /** This and the next callback are empty, because the session's own thread notices both events. */
            @Override
            public void connectionLost(Throwable cause) {}

            @Override
            public void deliveryComplete(IMqttDeliveryToken token) {}
        });
        return client;
    }

    void start() {
        try {
            try {
                connect();
            } catch (MqttException e) {
                // Moquette drops a client whose subscription arrives before it has noted the connection.
                if (e.getReasonCode() != MqttException.REASON_CODE_CONNECTION_LOST) {
                    throw e;
                }
                renew();
                connect();
            }
        } catch (MqttException e) {
            close();
            throw new BadInputException(broker.url() + ": " + cause(e));
        } catch (InterruptedException e) {
            close();
            throw new CancellationException();
        }
        thread.start();
    }

    MqttAsyncClient client() {
        return client;
    }

    private void connect() throws MqttException, InterruptedException {
        client.connect(options).waitForCompletion(PATIENCE_MS);
        whenConnected.on(client);
    }

    private void serve(Work step) {
        long connected = System.nanoTime() - BRIEF_NANOS;
        for (boolean lost = false; !Thread.currentThread().isInterrupted(); ) {
            try {
                try {
                    if (lost || !client.isConnected()) {
                        if (!lost) {
                            events.accept(broker.url() + ": the connection is lost; trying again"
                                    + (System.nanoTime() - connected < BRIEF_NANOS && !options.isCleanSession()
                                            ? ". If this keeps happening without another message, a second computer may have a copy of this data folder; delete the folder inboxes in it"
                                            : ""));
                        }
                        lost = true;
                        Thread.sleep(RETRY_MS);
                        renew();
                        connect();
                        lost = false;
                        connected = System.nanoTime();
                        events.accept(broker.url() + ": connected again");
                    }
                    step.on(client);
                } catch (MqttException | RuntimeException e) {
                    drop();
                }
            } catch (InterruptedException e) {
                return;
            }
        }
    }

    /**
     * Replaces the client. A client that lost its broker in the middle of a message may never connect again, so each
     * attempt gets a new one.
     */
    private void renew() {
        drop();
        MqttAsyncClient old = client;
        client = newClient(broker, id, messages);
        try {
            old.close(true);
        } catch (MqttException stuck) {
            // The old client has no connection, and nothing uses it again.
        }
    }

    private void drop() {
        try {
            if (client.isConnected()) {
                client.disconnect(500).waitForCompletion(2000);
            }
        } catch (MqttException alreadyGone) {
            // The next attempt to connect says whether anything is still wrong.
        }
    }

    private static String cause(MqttException failure) {
        int code = failure.getReasonCode();
        if (code == MqttException.REASON_CODE_FAILED_AUTHENTICATION
                || code == MqttException.REASON_CODE_NOT_AUTHORIZED) {
            return "the broker refuses this user name or password";
        }
        if (code == MqttException.REASON_CODE_SUBSCRIBE_FAILED) {
            return "the broker does not let this user subscribe to the topic";
        }
        if (failure.getCause() instanceof SSLException tls) {
            return "TLS failed; if the broker has a certificate of your own authority, name that authority's file ("
                    + tls.getMessage() + ")";
        }
        return failure.getCause() instanceof UnknownHostException ? "there is no such host" : "no broker answers there";
    }

    @Override
    public void close() {
        thread.interrupt();
        try {
            thread.join(PATIENCE_MS);
            drop();
            client.close(true);
        } catch (MqttException stillConnecting) {
            // The client's threads end when its attempt to connect does.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
