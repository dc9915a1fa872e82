package org.beatbench.app.stored;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.app.Main;
import org.beatbench.app.Run;
import org.beatbench.app.Synthetic;
import org.beatbench.app.session.plugins.Plugins;
import org.beatbench.formats.annotations.AnnotationFile;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.Progress;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Hints;
import org.beatbench.signal.detect.Probe;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.detect.making.NetworkDetector;
import org.beatbench.signal.detect.quality.Screening;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.files.UserFolder;
import org.beatbench.signal.filter.noise.Noise;
import org.beatbench.signal.filter.noise.SyntheticNoise;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.file.RecordIdentity;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Results that are kept between starts are those that would be computed, or else are not used. */
class StoredResultsTest {
    private static final Plugins PLUGINS = new Plugins(new UserFolder(Path.of("no-such-folder")), failure -> {
        throw new AssertionError(failure);
    });

    @TempDir
    Path folder;

    private Setup setup(String detector) {
        Setup plain = PLUGINS.defaultSetup();
        return new Setup(
                PLUGINS.detector(detector),
                plain.beats(),
                plain.lead(),
                plain.engine(),
                plain.noise(),
                new UserFolder(folder).cache());
    }

    private static Setup unstored(Setup setup) {
        return new Setup(setup.detector(), setup.beats(), setup.lead(), setup.engine(), setup.noise());
    }

    /** Tells whether a run had to compute anything, which alone reports progress. */
    private static boolean computes(Setup setup, EcgRecord record) {
        AtomicBoolean reported = new AtomicBoolean();
        setup.run(record, share -> reported.set(true));
        return reported.get();
    }

    private static List<Object> all(Detection detection) {
        BeatScores scores = detection.scores();
        return List.of(
                detection.samples(),
                scores.scores(),
                scores.flaggedAs(),
                scores.details(),
                scores.recordThreshold(),
                detection.warnings(),
                detection.engine(),
                detection
                        .input()
                        .screening()
                        .map(found -> List.of(
                                found.unreadable(),
                                found.fibrillation(),
                                found.poor(),
                                found.flat(),
                                found.reasons(),
                                found.detours().stream()
                                        .map(Screening.Detour::periods)
                                        .toList())),
                IntStream.of(0, 57, scores.scores().length - 1)
                        .mapToObj(scores::reading)
                        .toList());
    }

    private static void assertAlike(Detection stored, Detection fresh) {
        assertThat(all(stored))
                .usingRecursiveComparison()
                .withComparatorForType(Float::compare, Float.class)
                .withComparatorForType(Double::compare, Double.class)
                .isEqualTo(all(fresh));
    }

    private Path shortRecord() {
        return Synthetic.laidOut(folder.resolve("patient"), 250, 100, 200, 16, "MLII V1");
    }

    /** Overwrites samples of the first lead in a file of format 16 with two leads, and leaves its time as it was. */
    private static void overwrite(Path header, long from, int count, int value) throws IOException {
        Path file = header.resolveSibling("synthetic.dat");
        FileTime time = Files.getLastModifiedTime(file);
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            for (long sample = from; sample < from + count; sample++) {
                out.seek(4 * sample);
                out.writeShort(Short.reverseBytes((short) value));
            }
        }
        Files.setLastModifiedTime(file, time);
    }

    @Test
    void everyShippedDetectorGivesTheSameFromTheCacheWithItsExplanations() throws IOException {
        Path header = shortRecord();
        overwrite(header, 10_000, 2500, Short.MIN_VALUE);
        for (Detector detector : PLUGINS.detectors()) {
            Setup setup = setup(detector.id());
            Detection fresh = setup.run(TestData.FILES.open(header), Progress.NONE);

            assertThat(computes(setup, TestData.FILES.open(header)))
                    .as(detector.id())
                    .isFalse();
            assertAlike(setup.run(TestData.FILES.open(header), Progress.NONE), fresh);
        }
        assertThat(setup("holter")
                        .run(TestData.FILES.open(header), Progress.NONE)
                        .input()
                        .screening()
                        .orElseThrow()
                        .detours())
                .hasSize(1);
    }

    @Test
    void eachPartOfTheKeyChangesTheResult() throws IOException {
        Path header = shortRecord();
        EcgRecord record = TestData.FILES.open(header);
        Setup usual = setup("matched-filter");
        assertThat(computes(usual, record)).isTrue();
        BeatSource.Found qrs = (BeatSource.Found) usual.beats();
        NetworkDetector shipped = (NetworkDetector) usual.detector();
        shipped.copyInto(folder);
        Path card = folder.resolve("matched-filter.json");
        Files.writeString(card, Files.readString(card).replaceFirst("\"threshold\" ?: [\\d.]+", "\"threshold\": 0.9"));
        Engine renamed = (Engine) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Engine.class},
                (proxy, method, arguments) -> method.invoke(usual.engine(), arguments));
        Map<String, Setup> others = Map.of(
                "detector", setup("ae-dense"),
                "card",
                        usual.with(PLUGINS.detector(
                                folder.resolve("matched-filter.tflite").toString())),
                "finder",
                        new Setup(
                                shipped,
                                BeatSource.Found.by(PLUGINS.detector("pan-tompkins")),
                                usual.lead(),
                                usual.engine(),
                                usual.noise(),
                                usual.cache()),
                "setting",
                        new Setup(
                                shipped,
                                qrs.with(Map.of("refractory-ms", "350")),
                                usual.lead(),
                                usual.engine(),
                                usual.noise(),
                                usual.cache()),
                "lead", new Setup(shipped, qrs, OptionalInt.of(1), usual.engine(), usual.noise(), usual.cache()),
                "the engine's code", new Setup(shipped, qrs, usual.lead(), renamed, usual.noise(), usual.cache()),
                "noise",
                        new Setup(
                                shipped,
                                qrs,
                                usual.lead(),
                                usual.engine(),
                                Optional.of(new Noise(SyntheticNoise.values()[0], 6)),
                                usual.cache()));

        others.forEach((part, other) -> {
            assertThat(computes(other, record)).as(part).isTrue();
            assertAlike(other.run(record, Progress.NONE), unstored(other).run(record, Progress.NONE));
        });
        Files.writeString(header, Files.readString(header).replace(" 200", " 100"));
        assertThat(computes(usual, TestData.FILES.open(header))).as("gain").isTrue();
    }

    @Test
    void hintsAndAnnotatedBeatsArePartOfTheKey() throws IOException {
        Path header = Synthetic.copy(Synthetic.ectopy(), folder.resolve("patient"), "hea", "dat", "atr");
        Setup found = setup("holter");
        Setup setup = new Setup(
                found.detector(), BeatSource.REFERENCE, found.lead(), found.engine(), found.noise(), found.cache());
        Detection plain = setup.run(TestData.FILES.open(header), Progress.NONE);
        NavigableMap<Long, Hints.Kind> paced = new TreeMap<>();
        Synthetic.samplesOf(header, "V").forEach(sample -> paced.put(sample, Hints.Kind.PACED));

        assertThat(plain.around(
                                new Hints(paced),
                                (beats, classifier) -> setup.classify(beats, classifier, Progress.NONE))
                        .scores()
                        .flaggedAs())
                .contains(BeatClass.Q);
        AnnotationFile.write(
                header.resolveSibling(FileNames.nameOf(header) + ".atr"),
                Synthetic.beats(header).subList(1, 200));
        assertThat(setup.run(TestData.FILES.open(header), Progress.NONE)
                        .scores()
                        .scores())
                .hasSize(199);
    }

    @Test
    void oneChangedSampleAnywhereInALongSignalFileIsNoticed() throws IOException {
        Path header = Synthetic.laidOut(folder.resolve("patient"), 1000, 1200, 200, 16, "MLII V1");
        Setup setup = setup("qrs");
        EcgRecord first = TestData.FILES.open(header);
        String identity = RecordIdentity.of(first).key();
        assertThat(computes(setup, first)).isTrue();
        assertThat(computes(setup, TestData.FILES.open(header))).isFalse();

        for (long sample : new long[] {5000, 611_111, 1_199_999}) {
            overwrite(header, sample, 1, 777);
            EcgRecord edited = TestData.FILES.open(header);

            assertThat(RecordIdentity.of(edited).key())
                    .as("the study's key reads only some windows")
                    .isEqualTo(identity);
            assertThat(computes(setup, edited)).isTrue();
        }
    }

    @Test
    void nothingIsKeptOrUsedForARecordWhoseFileChangedWhileItWasOpen() throws IOException {
        Path header = shortRecord();
        EcgRecord open = TestData.FILES.open(header);
        assertThat(computes(setup("qrs"), open)).isTrue();
        overwrite(header, 5000, 500, 0);
        Files.setLastModifiedTime(header.resolveSibling("synthetic.dat"), FileTime.fromMillis(1_000_000));

        assertThat(computes(setup("qrs"), open)).isTrue();
        assertThat(computes(setup("qrs"), TestData.FILES.open(header))).isTrue();
    }

    @Test
    void aRenamedRecordIsFoundAgainAndNoEntryHoldsANameOrAsManyBytesAsTheSignal() throws IOException {
        Path header = shortRecord();
        Run.of(folder, "summary", header).done();
        List<Path> entries;
        try (Stream<Path> files = Files.list(folder.resolve("cache"))) {
            entries = files.toList();
        }

        assertThat(entries)
                .isNotEmpty()
                .allSatisfy(
                        entry -> assertThat(entry.getFileName() + Files.readString(entry, StandardCharsets.ISO_8859_1))
                                .doesNotContain("synthetic", "patient", "MLII")
                                .hasSizeLessThan(4000));
        assertThat(computes(
                        setup("holter"),
                        TestData.FILES.open(Synthetic.copy(header, folder.resolve("moved"), "hea", "dat"))))
                .isFalse();
    }

    @Test
    @Tag(Tier.WAITING)
    void twoProcessesFillOneCacheAndAThirdReadsIt() throws Exception {
        Path header = Synthetic.ectopy();
        List<Process> processes = new ArrayList<>();
        for (String name : List.of("one", "other", "third")) {
            for (Process earlier : name.equals("third") ? processes : List.<Process>of()) {
                assertThat(earlier.waitFor(60, TimeUnit.SECONDS)).isTrue();
            }
            ProcessBuilder command = new ProcessBuilder(
                            ProcessHandle.current().info().command().orElseThrow(),
                            "-XX:TieredStopAtLevel=1",
                            "-cp",
                            System.getProperty("java.class.path"),
                            Main.class.getName(),
                            "summary",
                            header.toString(),
                            "--json")
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve(name).toFile());
            command.environment()
                    .putAll(Map.of(
                            "XDG_CACHE_HOME",
                            folder.resolve("system").toString(),
                            "BEATBENCH_HOME",
                            folder.toString()));
            processes.add(command.start());
        }
        assertThat(processes.get(2).waitFor(60, TimeUnit.SECONDS)).isTrue();

        String alone = Run.of(folder, "summary", header, "--json").done().out();
        assertThat(Stream.of("one", "other", "third"))
                .allSatisfy(name ->
                        assertThat(Files.readString(folder.resolve(name))).isEqualToNormalizingNewlines(alone));
        assertThat(folder.resolve("system/beatbench/results").toFile().list())
                .as("beats, quality, scores and AF")
                .hasSize(4);
    }

    @Test
    @Tag(Tier.WAITING)
    void aLongRecordScoredInPartsEqualsItsBeatsScoredOneByOne() {
        EcgRecord record = TestData.FILES.open(Synthetic.laidOut(folder, 128, 3 * 3600, 200, 16, "MLII V1"));
        for (String id : List.of("holter", "af")) {
            Detection parts = unstored(setup(id)).run(record, Progress.NONE);
            IntFunction<Probe.Reading> single = ((BeatClassifier) parts.detector())
                    .reader(parts.input().at(parts.samples().clone()), PLUGINS.defaultEngine());
            int[] beats = IntStream.iterate(0, beat -> beat < parts.samples().length, beat -> beat + 97)
                    .toArray();

            assertThat(IntStream.of(beats).mapToObj(beat -> single.apply(beat).score()))
                    .containsExactlyElementsOf(IntStream.of(beats)
                            .mapToObj(beat -> parts.scores().scores()[beat])
                            .toList());
        }
    }
}
