package org.beatbench.alerts;

import java.util.Deque;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.beatbench.alerts.af.Alert;
import org.beatbench.signal.files.UserFolder;
import org.beatbench.signal.study.store.Study;
import org.jspecify.annotations.Nullable;

/**
 * Owns all that a program needs for alerts: the embedded broker unless another is named, an optional inbox, and a
 * publisher that is made on first use.
 */
public final class AlertDesk implements AutoCloseable {
    private final Broker broker;
    private final Consumer<String> events;
    private final Deque<Runnable> closers = new ConcurrentLinkedDeque<>();
    private final Set<String> awaited = ConcurrentHashMap.newKeySet();
    private @Nullable Publisher publisher;
    private volatile boolean listening;

    /** Uses the named broker, or else starts the embedded one on {@code port}, where 0 takes any free port. */
    public AlertDesk(Optional<Broker> named, String topic, int port, Consumer<String> events) {
        this.events = events;
        broker = named.orElseGet(() -> {
            Broker.requireTopic(topic);
            EmbeddedBroker embedded = new EmbeddedBroker(port);
            closers.push(embedded::close);
            return embedded.broker(topic);
        });
    }

    public Broker broker() {
        return broker;
    }

    public void listen(Study study, UserFolder home, Consumer<Alert> arrived) {
        listen(study, home, Long.MAX_VALUE, arrived);
    }

    /** Stores arriving alerts in the study. After {@code most} new alerts, the others stay with the broker. */
    public void listen(Study study, UserFolder home, long most, Consumer<Alert> arrived) {
        Inbox inbox = new Inbox(
                broker,
                study,
                home.inboxes(),
                most,
                alert -> {
                    arrived.accept(alert);
                    awaited.remove(alert.id());
                },
                events);
        closers.push(inbox::close);
        listening = true;
    }

    /** Connects at once, and returns a consumer that publishes each alert given to it. */
    public synchronized Consumer<Alert> publisher() {
        if (publisher == null) {
            publisher = new Publisher(broker, events);
            closers.push(publisher::close);
        }
        Publisher open = publisher;
        return alert -> {
            if (listening) {
                awaited.add(alert.id());
            }
            open.publish(alert);
        };
    }

    /** Waits a while for all published alerts to reach the broker, and any inbox here. Returns how many have not. */
    public synchronized int flush() {
        int unsent = publisher == null ? 0 : publisher.flush();
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(Session.PATIENCE_MS);
        while (unsent == 0 && !awaited.isEmpty() && System.nanoTime() < end) {
            LockSupport.parkNanos(20_000_000);
        }
        return Math.max(unsent, awaited.size());
    }

    @Override
    public void close() {
        for (Runnable next = closers.poll(); next != null; next = closers.poll()) {
            next.run();
        }
    }
}
