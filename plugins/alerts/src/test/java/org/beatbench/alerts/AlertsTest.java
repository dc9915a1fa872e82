package org.beatbench.alerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.beatbench.alerts.af.Alert;
import org.beatbench.alerts.af.AlertRecords;
import org.beatbench.alerts.af.StudyAlerts;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.files.UserFolder;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.study.store.Study;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlertsTest {
    private final List<String> events = new CopyOnWriteArrayList<>();
    private final List<String> arrived = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    private static Alert alert(String id) {
        return new Alert(
                1,
                id,
                "2026-03-01T14:30:00Z",
                "r",
                "d",
                true,
                "af-25",
                "m",
                0.9f,
                250,
                0,
                Collections.nCopies(1000, 7),
                10,
                List.of(800.0, 520.0));
    }

    private static Broker at(int port) {
        return new Broker("mqtt://127.0.0.1:" + port, Broker.USUAL_TOPIC, "", new char[0], Optional.empty());
    }

    private Study study() {
        return new Study(folder.resolve("study.sqlite"));
    }

    private Inbox inbox(Broker broker, Study study) {
        return new Inbox(broker, study, folder.resolve("ids"), alert -> arrived.add(alert.id()), events::add);
    }

    @Test
    void inboxesOfOneUserAndStudyPathHaveIdsOfTheirOwnWhichTheyKeep() {
        String first;
        try (InboxId one = InboxId.take(folder.resolve("here"), "study");
                InboxId beside = InboxId.take(folder.resolve("here"), "study");
                InboxId elsewhere = InboxId.take(folder.resolve("there"), "study")) {
            first = one.text();
            assertThat(List.of(first, beside.text(), elsewhere.text()))
                    .doesNotHaveDuplicates()
                    .allMatch(id -> id.length() <= 23, "as long as every MQTT broker allows");
        }
        try (InboxId again = InboxId.take(folder.resolve("here"), "study")) {
            assertThat(again.text()).isEqualTo(first);
        }
    }

    @Test
    @Tag(Tier.WAITING)
    void twoInboxesOfOneStudyDoNotDisconnectEachOther() throws Exception {
        try (Mosquitto mosquitto = new Mosquitto(folder, "allow_anonymous true");
                Inbox one = inbox(at(mosquitto.port()), study());
                Inbox other = inbox(at(mosquitto.port()), study())) {
            Thread.sleep(1000);
            assertThat(events).as("%s and %s", one, other).isEmpty();
        }
    }

    private void await(BooleanSupplier condition) throws InterruptedException {
        for (int round = 0; !condition.getAsBoolean(); round++) {
            assertThat(round).as("%s %s", arrived, events).isLessThan(4000);
            Thread.sleep(10);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    @Tag(Tier.WAITING)
    void aBrokerRestartLosesAndDoublesNone(boolean embedded) throws Exception {
        Mosquitto mosquitto = embedded ? null : new Mosquitto(folder, "allow_anonymous true");
        int port = embedded ? Mosquitto.freePort() : mosquitto.port();
        AutoCloseable server = embedded ? new EmbeddedBroker(port) : mosquitto;
        List<String> ids = IntStream.range(0, 30).mapToObj(i -> "a" + i).toList();
        try (Inbox inbox = inbox(at(port), study());
                Publisher publisher = new Publisher(at(port), events::add)) {
            ids.subList(0, 15).forEach(id -> publisher.publish(alert(id)));
            await(() -> arrived.size() >= 3);
            server.close();
            ids.subList(15, 30).forEach(id -> publisher.publish(alert(id)));
            await(() -> events.size() >= 2);
            if (embedded) {
                server = new EmbeddedBroker(port);
            } else {
                mosquitto.start();
            }
            assertThat(publisher.flush()).isZero();
            await(() -> arrived.size() >= 30);
            assertThat(inbox).isNotNull();
        } finally {
            server.close();
        }
        assertThat(arrived).containsExactlyInAnyOrderElementsOf(ids);
        assertThat(new StudyAlerts(study()).map(alert -> alert))
                .containsExactlyInAnyOrderElementsOf(
                        ids.stream().map(AlertsTest::alert).toList());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    @Tag(Tier.WAITING)
    void badMessagesAreReportedAndSkipped(boolean embedded) throws Exception {
        Mosquitto mosquitto = embedded ? null : new Mosquitto(folder, "allow_anonymous true");
        int port = embedded ? Mosquitto.freePort() : mosquitto.port();
        String good = new String(alert("good").json(), StandardCharsets.UTF_8);
        try (AutoCloseable server = embedded ? new EmbeddedBroker(port) : mosquitto;
                Inbox inbox = inbox(at(port), study());
                MqttClient sender = new MqttClient("tcp://127.0.0.1:" + port, "sender", new MemoryPersistence())) {
            sender.connect();
            for (String text : List.of(
                    "{",
                    "[]",
                    good.replace("good", "../x"),
                    good.replace("800.0", "8e9"),
                    " ".repeat(Alert.LIMIT_BYTES + 1),
                    good)) {
                sender.publish(Broker.USUAL_TOPIC, text.getBytes(StandardCharsets.UTF_8), 1, false);
            }
            sender.disconnect();
            await(() -> !arrived.isEmpty());
            assertThat(List.of(server, inbox)).doesNotContainNull();
        }
        assertThat(arrived).containsExactly("good");
        assertThat(events).hasSize(5).allMatch(event -> event.startsWith("skipped a message on 'beatbench/alerts': "));
        assertThat(String.join("\n", events))
                .contains("JSON is broken", "'id' must be", "inside the ECG", "over the limit of 4 MB");
    }

    @Test
    @Tag(Tier.WAITING)
    void anAlertThatCannotBeStoredIsNotAcknowledgedAndComesAgain() throws Exception {
        Files.writeString(study().file(), "This is no study, and long enough to be told from an empty one.".repeat(9));
        try (Mosquitto mosquitto = new Mosquitto(folder, "allow_anonymous true");
                Inbox inbox = inbox(at(mosquitto.port()), study());
                MqttClient sender =
                        new MqttClient("tcp://127.0.0.1:" + mosquitto.port(), "sender", new MemoryPersistence())) {
            sender.connect();
            sender.publish(Broker.USUAL_TOPIC, alert("kept").json(), 1, false);
            sender.disconnect();
            await(() -> events.stream().anyMatch(event -> event.contains("stays with the broker")));
            Files.delete(study().file());
            await(() -> !arrived.isEmpty());
            assertThat(inbox).isNotNull();
        }
        assertThat(new StudyAlerts(study()).map(Alert::id)).containsExactly("kept");
    }

    private void run(String line) throws Exception {
        TestData.requireProgram(line.split(" ", 2)[0]);
        assertThat(new ProcessBuilder(line.split(" ", -1))
                        .directory(folder.toFile())
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor())
                .isZero();
    }

    @Test
    @Tag(Tier.WAITING)
    void tlsAndAPasswordAreCheckedAndThePasswordIsInNoMessage() throws Exception {
        run(
                "openssl req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -days 2 -subj /CN=test -addext subjectAltName=IP:127.0.0.1");
        run("mosquitto_passwd -b -c passwords lab s3cret");
        try (Mosquitto mosquitto = new Mosquitto(
                folder,
                "certfile %s/cert.pem\nkeyfile %s/key.pem\npassword_file %s/passwords"
                        .formatted(folder, folder, folder))) {
            String url = "mqtts://127.0.0.1:" + mosquitto.port();
            Optional<Path> authority = Optional.of(folder.resolve("cert.pem"));
            try (AlertDesk desk = new AlertDesk(
                    Optional.of(new Broker(url, "t", "lab", "s3cret".toCharArray(), authority)), "t", 0, events::add)) {
                desk.listen(study(), new UserFolder(folder), alert -> arrived.add(alert.id()));
                desk.publisher().accept(alert("safe"));
                assertThat(desk.flush()).isZero();
                assertThat(desk.broker().toString()).doesNotContain("s3cret");
            }
            assertThat(arrived).containsExactly("safe");
            assertThatThrownBy(() ->
                            new Publisher(new Broker(url, "t", "lab", "wrong".toCharArray(), authority), events::add))
                    .hasMessage(url + ": the broker refuses this user name or password");
            assertThatThrownBy(() -> new Publisher(
                            new Broker(url, "t", "lab", "s3cret".toCharArray(), Optional.empty()), events::add))
                    .hasMessageContaining("TLS failed");
        }
        assertThatThrownBy(() -> new Broker("mqtts://lab:s3cret@127.0.0.1", "t", "", new char[0], Optional.empty()))
                .hasMessageNotContaining("s3cret");
    }

    @Test
    void tlsReachesAnIpv6AddressAndChecksIt() throws Exception {
        Assumptions.assumeTrue(
                NetworkInterface.getByInetAddress(InetAddress.getAllByName("::1")[0]) != null,
                "this machine has no IPv6 loopback");
        run(
                "openssl req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -days 2 -subj /CN=test -addext subjectAltName=IP:::1");
        int port = Mosquitto.freePort();
        String tls = "certfile %s/cert.pem\nkeyfile %s/key.pem\n".formatted(folder, folder);
        try (Mosquitto mosquitto =
                new Mosquitto(folder, tls + "allow_anonymous true\nlistener " + port + " ::1\n" + tls)) {
            Function<String, Publisher> connect = address -> new Publisher(
                    new Broker("mqtts://" + address, "t", "", new char[0], Optional.of(folder.resolve("cert.pem"))),
                    events::add);
            try (Publisher publisher = connect.apply("[::1]:" + port)) {
                publisher.publish(alert("six"));
                assertThat(publisher.flush()).isZero();
            }
            assertThatThrownBy(() -> connect.apply("127.0.0.1:" + mosquitto.port()))
                    .hasMessageContaining("TLS failed");
        }
    }

    @Test
    @Tag(Tier.WAITING)
    void anInboxThatWantsOneOfSeveralAlertsClearsThatOneAndLeavesTheOthers() throws Exception {
        try (Mosquitto mosquitto = new Mosquitto(folder, "allow_anonymous true");
                Publisher publisher = new Publisher(at(mosquitto.port()), events::add)) {
            List.of("a", "b", "c").forEach(id -> publisher.publish(alert(id)));
            assertThat(publisher.flush()).isZero();
            List<String> got = new CopyOnWriteArrayList<>();
            for (int round = 1; round <= 3; round++) {
                got.addAll(takenUntilTheFirst(mosquitto, round, 1));
                assertThat(got).hasSize(round).doesNotHaveDuplicates();
            }
        }
    }

    @Test
    @Tag(Tier.WAITING)
    void anInboxThatClosesOnItsFirstAlertLeavesNoEcgOnTheBroker() throws Exception {
        try (Mosquitto mosquitto = new Mosquitto(folder, "allow_anonymous true");
                Publisher publisher = new Publisher(at(mosquitto.port()), events::add)) {
            for (int round = 0; round < 8; round++) {
                publisher.publish(alert("r" + round));
                assertThat(publisher.flush()).isZero();
                assertThat(takenUntilTheFirst(mosquitto, round, Long.MAX_VALUE)).containsExactly("r" + round);
            }
        }
    }

    @Test
    void aMessageOfVersionOneStillOpensAsARecord() throws IOException {
        Alert alert = Alert.parse("fixture", Files.readAllBytes(TestData.fixture(getClass(), "alert-v1.json", folder)));
        EcgRecord record = TestData.FILES.open(
                new AlertRecords(folder, TestData.FILES).file(alert).path());
        assertThat(record.signal(0).read(0, 4)).containsExactly(0, 1.2f, Float.NaN, -0.05f);
        assertThat(record.annotations("rr").beatSamples()).containsExactly(1, 6, 9);
    }

    @Test
    void aTimeAsDevicesWriteItIsUnderstood() {
        String json = """
                {"formatVersion":1,"id":"a","time":"2026-03-01 14:30:00+0100","source":"s","device":"d","synthetic":true,"detector":"x",
                 "model":"","probability":1,"rateHz":10,"firstSample":0,"microvolts":[0,0,0],"firstBeat":0,"rrMs":[100]}""";
        assertThat(Alert.parse("m", json.getBytes(StandardCharsets.UTF_8)).time())
                .isEqualTo("2026-03-01T14:30:00+01:00");
    }

    /**
     * Each round's inbox has a new study, and so would get whatever an earlier one had left. It closes on its first
     * alert.
     */
    private List<String> takenUntilTheFirst(Mosquitto mosquitto, int round, long most) throws InterruptedException {
        CountDownLatch first = new CountDownLatch(1);
        List<String> got = new CopyOnWriteArrayList<>();
        try (Inbox inbox = new Inbox(
                at(mosquitto.port()),
                new Study(folder.resolve(round + ".sqlite")),
                folder.resolve("ids"),
                most,
                alert -> {
                    got.add(alert.id());
                    first.countDown();
                },
                events::add)) {
            assertThat(first.await(30, TimeUnit.SECONDS)).as("%s", inbox).isTrue();
        }
        return got;
    }
}
