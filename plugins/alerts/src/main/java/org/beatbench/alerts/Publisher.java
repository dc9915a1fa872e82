package org.beatbench.alerts;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.beatbench.alerts.af.Alert;
import org.beatbench.signal.Decimal;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttException;

/**
 * Publishes alerts without making the live run wait. Each is retained under its own subtopic until an inbox has stored
 * it. A broker that restarts may have forgotten what it acknowledged, so the latest alerts are sent again after every
 * reconnection; an inbox knows them by their ids.
 */
public final class Publisher implements AutoCloseable {
    private static final int REPEATED = 100;
    private static final int MOST_WAITING = 1000;

    private final Broker broker;
    private final Consumer<String> events;
    private final Session session;
    private final BlockingDeque<Message> waiting = new LinkedBlockingDeque<>();
    private final Deque<Message> sent = new ArrayDeque<>();
    private final Set<String> unacknowledged = ConcurrentHashMap.newKeySet();

    private record Message(String id, byte[] json) {}

    public Publisher(Broker broker, Consumer<String> events) {
        this.broker = broker;
        this.events = events;
        session = new Session(
                broker,
                "beatbench-" + UUID.randomUUID().toString().substring(0, 8),
                false,
                (topic, message) -> true,
                client -> repeat(),
                this::sendNext,
                events);
        session.start();
    }

    public void publish(Alert alert) {
        if (waiting.size() >= MOST_WAITING) {
            events.accept(broker.url() + ": " + Decimal.grouped(MOST_WAITING)
                    + " alerts are waiting for the broker, so this one is dropped: " + alert.summary());
            return;
        }
        unacknowledged.add(alert.id());
        waiting.add(new Message(alert.id(), alert.json()));
    }

    private void repeat() {
        while (!sent.isEmpty()) {
            waiting.addFirst(sent.removeLast());
        }
    }

    private void sendNext(MqttAsyncClient client) throws MqttException, InterruptedException {
        Message next = waiting.poll(200, TimeUnit.MILLISECONDS);
        if (next != null) {
            sent.add(next);
            client.publish(broker.topic() + "/" + next.id, next.json, Session.AT_LEAST_ONCE, true)
                    .waitForCompletion(Session.PATIENCE_MS);
            unacknowledged.remove(next.id);
            if (sent.size() > REPEATED) {
                sent.remove();
            }
        }
    }

    /** Waits a while for the broker to acknowledge all alerts, and returns how many it has not acknowledged. */
    public int flush() {
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(Session.PATIENCE_MS);
        while (!(unacknowledged.isEmpty() && waiting.isEmpty()) && System.nanoTime() < end) {
            LockSupport.parkNanos(20_000_000);
        }
        return unacknowledged.size();
    }

    @Override
    public void close() {
        session.close();
    }
}
