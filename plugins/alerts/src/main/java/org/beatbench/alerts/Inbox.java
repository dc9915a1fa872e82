package org.beatbench.alerts;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.beatbench.alerts.af.Alert;
import org.beatbench.alerts.af.StudyAlerts;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.study.store.Study;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;

/** Subscribes to a topic, and stores each alert in a study. The broker gets its acknowledgement only after that. */
public final class Inbox implements AutoCloseable {
    private static final long CLEARING_MS = 3000;

    private final Broker broker;
    private final Study study;
    private final Consumer<Alert> arrived;
    private final Consumer<String> events;
    private final InboxId id;
    private final Session session;
    private final Queue<IMqttToken> clearings = new ConcurrentLinkedQueue<>();
    private long wanted;

    /**
     * Connects and subscribes. {@code arrived} gets each new alert once it is stored, and {@code events} a message for
     * whatever was skipped or recovered from. {@code ids} is the folder in which inboxes keep their ids.
     */
    public Inbox(Broker broker, Study study, Path ids, Consumer<Alert> arrived, Consumer<String> events) {
        this(broker, study, ids, Long.MAX_VALUE, arrived, events);
    }

    /** Opens an inbox that takes at most {@code most} new alerts, and leaves the others with the broker. */
    Inbox(Broker broker, Study study, Path ids, long most, Consumer<Alert> arrived, Consumer<String> events) {
        wanted = most;
        this.broker = broker;
        this.study = study;
        this.arrived = arrived;
        this.events = events;
        id = InboxId.take(ids, study.file().toAbsolutePath() + broker.topic());
        try {
            session = new Session(
                    broker, id.text(), true, this::take, this::subscribe, client -> Thread.sleep(200), events);
            session.start();
        } catch (RuntimeException e) {
            id.close();
            throw e;
        }
    }

    private void subscribe(MqttAsyncClient client) throws MqttException {
        IMqttToken token = client.subscribe(broker.topic() + "/#", Session.AT_LEAST_ONCE);
        token.waitForCompletion(Session.PATIENCE_MS);
        if (token.getGrantedQos()[0] > 2) {
            throw new MqttException(MqttException.REASON_CODE_SUBSCRIBE_FAILED);
        }
    }

    /**
     * Handles a message, and tells whether to acknowledge it. A failure here drops the connection without an
     * acknowledgement, so the broker sends the message again.
     */
    private synchronized boolean take(String topic, MqttMessage message) throws MqttException {
        byte[] payload = message.getPayload();
        String origin = "skipped a message on " + BadInputException.quoted(topic);
        Alert alert;
        try {
            if (payload.length == 0) {
                return true;
            }
            if (wanted == 0) {
                return false;
            }
            if (Arrays.equals(payload, BoundedPackets.CUT)) {
                throw new BadInputException(origin + ": it is over the limit of " + (Alert.LIMIT_BYTES >> 20) + " MB");
            }
            alert = Alert.parse(origin, payload);
        } catch (BadInputException e) {
            events.accept(BadInputException.messageOf(e));
            return true;
        }
        boolean isNew;
        try {
            isNew = new StudyAlerts(study).add(alert);
        } catch (BadInputException e) {
            events.accept(BadInputException.messageOf(e) + "; the alert stays with the broker");
            throw e;
        }
        try {
            if (topic.endsWith("/" + alert.id())) {
                // An empty message ends the retention, so that no ECG stays on the broker.
                clearings.removeIf(IMqttToken::isComplete);
                clearings.add(session.client().publish(topic, new byte[0], Session.AT_LEAST_ONCE, true));
            }
        } finally {
            // This comes last, since whoever hears of the alert may close the inbox at once. The alert is stored even
            // if the connection has failed.
            if (isNew) {
                wanted--;
                arrived.accept(alert);
            }
        }
        return true;
    }

    /** Closes the inbox, after waiting for the broker to confirm that it has dropped the alerts that are now stored. */
    @Override
    public void close() {
        synchronized (this) {
            wanted = 0;
        }
        try {
            for (IMqttToken clearing = clearings.poll(); clearing != null; clearing = clearings.poll()) {
                clearing.waitForCompletion(CLEARING_MS);
            }
        } catch (MqttException unconfirmed) {
            events.accept(broker.url()
                    + ": the broker has not confirmed that it dropped a stored alert; the next inbox drops it");
        }
        session.close();
        id.close();
    }
}
