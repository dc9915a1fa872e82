package org.beatbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.beatbench.app.Synthetic;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.Hashes;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.testfx.util.WaitForAsyncUtils;

class OpeningTest {
    @TempDir
    Path home;

    /** How many reference beats the synthetic record with ectopic beats has by then. */
    private static int beatsBefore(double seconds) {
        return (int) Synthetic.beats(Synthetic.ectopy()).stream()
                .filter(beat -> beat.sample() < 360 * seconds)
                .count();
    }

    @ParameterizedTest
    @ValueSource(strings = {"AFDB", "AFDB without leads", "INCART"})
    @Tag(Tier.WINDOW)
    void aRecordWithoutASignalOpensOnItsBeatsAndSaysWhatIsMissing(String layout) throws Exception {
        Path record = layout.equals("INCART")
                ? Synthetic.copy(Synthetic.twelveLeads(), home, "hea", "atr")
                : Synthetic.tenHoursWithoutSignal(home);
        if (layout.endsWith("without leads")) {
            Files.writeString(record, "synthetic 0 250 0\r\n");
        }
        try (Bench bench = new Bench(home, record)) {
            assertThat(bench.notices()).anyMatch(text -> text.contains("beats and rhythms are shown"));
            bench.dragFrom(bench.at("#tachogram", 0.2, 0.05), bench.at("#tachogram", 0.6, 0.95));
            assertThat(bench.listed()).hasSizeGreaterThan(100);
            bench.keys(KeyCode.A);
            assertThat(bench.studyLog().all()).hasSize(1);
        }
    }

    @Test
    void aTextFileIsPreviewedAskedForItsRateAndImported() throws Exception {
        Path csv = Files.writeString(
                home.resolve("strap.csv"),
                "II (mV)\n"
                        + Arrays.stream(TestData.FILES.open(Synthetic.ectopy()).physical(0, 0, 7200))
                                .mapToObj(Decimal::exact)
                                .collect(Collectors.joining("\n")));
        try (Bench bench = new Bench(home, csv)) {
            WaitForAsyncUtils.waitFor(
                    30,
                    TimeUnit.SECONDS,
                    () -> bench.lookup("#import-result").tryQuery().isPresent());
            assertThat(bench.settle().text("#import-result")).contains("the rate is unknown");
            bench.run(() -> bench.lookup("#import-rate").queryTextInputControl().setText("360"));
            assertThat(bench.text("#import-result")).isEqualTo("II (mV) at 360 Hz, 0:20.0 long.");
            // Enter comes before the preview has read the file at the new rate.
            bench.run(() -> {
                TextInputControl rate = bench.lookup("#import-rate").queryTextInputControl();
                rate.setText("360.0");
                rate.fireEvent(new KeyEvent(KeyEvent.KEY_PRESSED, "", "", KeyCode.ENTER, false, false, false, false));
            });
            assertThat(bench.settle().title()).startsWith("strap");
            assertThat(Bench.onFx(() -> bench.parts
                            .shared()
                            .analysis()
                            .findings()
                            .orElseThrow()
                            .beats()))
                    .hasSize(beatsBefore(20));
            bench.parts.shared().background().finishWrites();
        }
        Path alike = Files.copy(csv, home.resolve("second.csv"));
        Path elsewhere =
                Files.copy(csv, Files.createDirectory(home.resolve("other")).resolve("third.csv"));
        Path stating =
                Files.writeString(home.resolve("fourth.csv"), "II (mV)\nSample rate: 180\n" + Files.readString(csv));
        for (Path next : List.of(alike, elsewhere, stating)) {
            try (Bench bench = new Bench(home, next)) {
                WaitForAsyncUtils.waitFor(
                        30,
                        TimeUnit.SECONDS,
                        () -> bench.lookup("#import-result").tryQuery().isPresent());
                assertThat(bench.settle().text("#found-rate"))
                        .isEqualTo(Map.of(alike, "360, as given", elsewhere, "", stating, "180, as the file states")
                                .get(next));
                assertThat(bench.text("#import-recalled").contains("strap.csv")).isEqualTo(next.equals(alike));
                bench.run(() -> bench.lookup("#import-result")
                        .query()
                        .getScene()
                        .getWindow()
                        .hide());
            }
        }
    }

    @Test
    void aSerialLogIsPreviewedAndItsCopyKeepsTheWarningsButNoQuotedText() throws Exception {
        double[] values = TestData.FILES.open(Synthetic.ectopy()).physical(0, 0, 7200);
        Path log = Files.write(
                home.resolve("capture.log"),
                IntStream.range(0, values.length)
                        .mapToObj(at -> at == 900
                                ? "Logged for Doe"
                                : "time:" + Decimal.fixed(at / 360.0 + (at < 3600 ? 0 : 1.7e9), 4) + ",ECG:"
                                        + Decimal.exact(values[at]))
                        .toList());
        try (Bench bench = new Bench(home, log)) {
            WaitForAsyncUtils.waitFor(
                    30,
                    TimeUnit.SECONDS,
                    () -> bench.lookup("#import-result").tryQuery().isPresent());
            assertThat(bench.settle().text("#import-result"))
                    .contains("at 360 Hz", "Line 3601: the clock jumps", "Doe");
            bench.run(() -> bench.lookup("#confirm").queryButton().fire());
            assertThat(bench.title()).startsWith("capture");
            assertThat(String.join("\n", bench.notices()))
                    .contains("when it was imported: line 3601: the clock jumps", "passed over")
                    .doesNotContain("Doe");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"AFDB", "INCART"})
    @Tag(Tier.WINDOW)
    void aLongSignalUnderAHeaderWithOtherChecksumsWorksInEveryPanel(String layout) throws Exception {
        Path header;
        if (layout.equals("AFDB")) {
            header = Files.writeString(
                    Synthetic.laidOut(home, 250, 36_900, 200, 212, "ECG1 ECG2"), Synthetic.afdbHeader(36_900));
        } else {
            String leads = "I II III AVR AVL AVF V1 V2 V3 V4 V5 V6";
            String other = Files.readString(Synthetic.laidOut(home.resolve("other"), 257, 1, 306, 16, leads));
            header = Files.writeString(
                    Synthetic.laidOut(home, 257, 1800, 306, 16, leads), other.replace(" 257 257", " 257 462600"));
        }
        long length = TestData.FILES.open(header).length();
        try (Bench bench = new Bench(home, header)) {
            assertThat(bench.notices()).anyMatch(text -> text.contains("checksum"));
            bench.visitEveryTab()
                    .keys(KeyCode.W)
                    .keys(KeyCode.DIGIT0)
                    .keys(KeyCode.END)
                    .keys(KeyCode.SHIFT, KeyCode.K)
                    .keys(KeyCode.A);
            assertThat(bench.studyLog().all())
                    .singleElement()
                    .satisfies(entry -> assertThat(entry.target().sample()).isGreaterThan(length * 9 / 10));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {60, 100, 513.625})
    @Tag(Tier.WINDOW)
    void aWearablesRateWorksInEveryPanel(double rateHz) throws Exception {
        Path header = Synthetic.laidOut(home, rateHz, 60, 200, 16, "MLII");
        try (Bench bench = new Bench(home, header)) {
            bench.keys(KeyCode.J).visitEveryTab();
            assertThat(bench.notices()).noneMatch(text -> text.contains("internal error"));
            assertThat(Bench.onFx(() -> bench.parts
                            .shared()
                            .analysis()
                            .findings()
                            .orElseThrow()
                            .beats()))
                    .hasSizeBetween(beatsBefore(60) - 1, beatsBefore(60) + 1);
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void theStartScreenDownloadsFromAMirror() throws Exception {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        Map<String, byte[]> files = new HashMap<>();
        StringBuilder sums = new StringBuilder();
        for (Path header : List.of(Synthetic.twelveLeads(), Synthetic.ectopy())) {
            for (String ending : List.of(".hea", ".dat", ".atr")) {
                String name = FileNames.nameOf(header) + ending;
                byte[] bytes = Files.readAllBytes(header.resolveSibling(name));
                files.put(name, bytes);
                sums.append(HexFormat.of().formatHex(Hashes.sha256().digest(bytes)) + " " + name + "\n");
            }
        }
        files.put("RECORDS", "synthetic-ectopy\nsynthetic-twelve-leads\n".getBytes(StandardCharsets.UTF_8));
        files.put("SHA256SUMS.txt", sums.toString().getBytes(StandardCharsets.UTF_8));
        server.createContext("/mitdb/1.0.0/", exchange -> {
            byte[] bytes = files.get(
                    Path.of(exchange.getRequestURI().getPath()).getFileName().toString());
            exchange.sendResponseHeaders(200, bytes.length);
            exchange.getResponseBody().write(bytes);
            exchange.close();
        });
        server.start();
        try (Bench bench = new Bench(home)) {
            bench.click("#picker").click("#download");
            assertThat(bench.text("#terms")).contains("48 records", "ODC-By", "Moody");
            bench.run(() -> {
                bench.lookup("#download-mirror")
                        .queryTextInputControl()
                        .setText("http://127.0.0.1:" + server.getAddress().getPort());
                bench.lookup("#download-records").queryTextInputControl().setText("synthetic-twelve-leads");
                bench.lookup("#confirm").queryButton().fire();
            });
            assertThat(bench.title()).startsWith("synthetic-twelve-leads");
        } finally {
            server.stop(0);
        }
    }
}
