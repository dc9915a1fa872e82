package org.beatbench.samples.physionet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.beatbench.signal.Hashes;
import org.beatbench.signal.Progress;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class DownloadTest {
    @TempDir
    Path folder;

    private final Map<String, byte[]> files = new TreeMap<>();
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Queue<String> faults = new ConcurrentLinkedQueue<>();
    private HttpServer server;

    @BeforeEach
    void serve() throws IOException {
        Random random = new Random(1);
        for (String name : List.of("100.hea", "100.dat", "100.atr", "p1/101.hea", "p1/101.dat")) {
            files.put(name, new byte[name.endsWith("dat") ? 300_000 : 90]);
            random.nextBytes(files.get(name));
        }
        list("100\r\np1/101\n");
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::answer);
        server.start();
    }

    private void list(String records) {
        files.put("RECORDS", records.getBytes(StandardCharsets.UTF_8));
        files.put(
                "SHA256SUMS.txt",
                files.entrySet().stream()
                        .map(file -> Hashes.of(file.getValue()) + " " + file.getKey() + "\n")
                        .collect(Collectors.joining())
                        .getBytes(StandardCharsets.UTF_8));
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String name = exchange.getRequestURI().getPath().replace("/files/mitdb/1.0.0/", "");
            String range = exchange.getRequestHeaders().getFirst("Range");
            requests.add(exchange.getRequestURI() + (range == null ? "" : " " + range));
            String fault = name.equals("100.dat") ? Objects.toString(faults.poll(), "") : "";
            byte[] bytes = files.get(name);
            if (bytes == null || fault.equals("busy")) {
                exchange.sendResponseHeaders(bytes == null ? 404 : 503, -1);
                return;
            }
            int from = range == null || fault.equals("no range") ? 0 : Integer.parseInt(range.replaceAll("\\D", ""));
            exchange.sendResponseHeaders(from == 0 ? 200 : 206, bytes.length - from);
            exchange.getResponseBody().write(bytes, from, fault.equals("cut") ? 100_000 : bytes.length - from);
            exchange.getResponseBody().flush();
        }
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private String address() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    private String fetch(Progress progress, String... records) {
        return new Download(
                        new Mirror(address(), Map.of(), Duration.ZERO),
                        Database.MITDB,
                        folder.resolve("db"),
                        warnings::add)
                .run(List.of(records), progress);
    }

    @Test
    void aRecordIsFetchedAloneAndNothingTwice() {
        assertThat(fetch(Progress.NONE, "101")).contains("fetched: 2");
        assertThat(folder.resolve("db/100.hea")).doesNotExist();
        assertThat(fetch(Progress.NONE)).contains("2 records", "fetched: 3");
        assertThat(folder.resolve("db/p1/101.dat")).hasBinaryContent(files.get("p1/101.dat"));
        assertThatThrownBy(() -> fetch(Progress.NONE, "999")).hasMessageContaining("there is no record '999'");
    }

    @Test
    void backupsOfARecordsFilesAreNotFetched() {
        List.of("100.at_", "100.hea-").forEach(name -> files.put(name, new byte[9]));
        list("100\n");
        fetch(Progress.NONE);
        assertThat(folder.resolve("db").toFile().list()).containsExactlyInAnyOrder("100.atr", "100.dat", "100.hea");
    }

    @Test
    void aBrokenOrBusyServerIsTriedAgainFromWhereItStopped() {
        faults.addAll(List.of("cut", "busy", "cut", "no range"));
        fetch(Progress.NONE, "100");
        assertThat(requests).anyMatch(request -> request.endsWith("100.dat bytes=200000-"));
        assertThat(folder.resolve("db/100.dat")).hasBinaryContent(files.get("100.dat"));
    }

    @Test
    void aCancelledDownloadShowsNoRecordAndGoesOnLater() {
        assertThatThrownBy(() -> fetch(
                        share -> {
                            if (share > 0.3 && share < 1) {
                                throw new CancellationException();
                            }
                        },
                        "100"))
                .isInstanceOf(CancellationException.class);
        assertThat(folder.resolve("db").toFile().list()).containsExactlyInAnyOrder("100.atr", "100.dat.part");
        fetch(Progress.NONE, "100");
        assertThat(requests).anyMatch(request -> request.contains("100.dat bytes="));
        assertThat(folder.resolve("db/100.dat")).hasBinaryContent(files.get("100.dat"));
    }

    @Test
    void aWrongFileIsNotKeptAndAUsersOwnIsNotLost() throws IOException {
        Files.createDirectories(folder.resolve("db"));
        Files.writeString(folder.resolve("db/100.atr"), "mine");
        files.get("100.dat")[5]++;
        assertThatThrownBy(() -> fetch(Progress.NONE)).hasMessageContaining("100.dat failed its SHA-256 check");
        assertThat(folder.resolve("db").toFile().list()).containsExactlyInAnyOrder("100.atr", "100.atr.old", "p1");
        assertThat(folder.resolve("db/100.atr.old")).hasContent("mine");
    }

    @Test
    void noNameInAListingLeadsOutOfTheFolder() throws IOException {
        List<String> names = List.of(
                "../up",
                folder.resolve("absolute").toString(),
                "p1/../../down",
                "..\\back",
                "C:drive",
                "nul",
                "100./../../dot");
        names.forEach(name -> files.put(name + ".hea", new byte[] {1}));
        list("100\n" + String.join("\n", names));
        fetch(Progress.NONE);
        assertThat(folder.toFile().list()).containsExactly("db");
        assertThat(folder.resolve("db").toFile().list()).containsExactlyInAnyOrder("100.hea", "100.dat", "100.atr");
        assertThat(warnings).isNotEmpty();
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "On Windows, making a link needs a privilege.")
    void noLinkLeadsOutOfTheFolder() throws IOException {
        Files.createDirectories(folder.resolve("db"));
        list("p1/101");
        Files.createSymbolicLink(folder.resolve("db/p1"), folder);
        assertThatThrownBy(() -> fetch(Progress.NONE)).hasMessageContaining("leads out of");
    }

    @Test
    void theProxyOfTheEnvironmentIsUsed() {
        // The proxy is the test's server, so the mirror's name is never looked up.
        new Download(
                        new Mirror("http://mirror.invalid/files", Map.of("HTTP_PROXY", address()), Duration.ZERO),
                        Database.MITDB,
                        folder,
                        warnings::add)
                .run(List.of("100"), Progress.NONE);
        assertThat(requests).contains("http://mirror.invalid/files/mitdb/1.0.0/100.dat");
    }
}
