package org.beatbench.signal.strips.audit;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.LabelSource;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.files.Siblings;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.file.ContentKey;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.strips.StripQuestion;
import org.beatbench.signal.strips.WholeStrip;

/**
 * The measures of strips, kept between starts. One file belongs to one build, model, setting and question, and knows
 * each strip by a hash of its content. It holds no signal and no name.
 */
public final class StripCache {
    public static final StripCache NONE = new StripCache(Optional.empty());

    private static final int MOST_FILES = 8;
    private static final int MOST_STRIPS = 200_000;
    private static final int KEY_DIGITS = 24;

    /** The content key covers every sample of a record only up to this length. */
    private static final long LONGEST = 1 << 20;

    private final Optional<Path> file;
    private final Map<String, WholeStrip.Measures> known = new ConcurrentHashMap<>();
    private final AtomicBoolean grown = new AtomicBoolean();

    private StripCache(Optional<Path> file) {
        this.file = file;
    }

    /** Opens the cache for an analysis. There is none where labels or noise come from other files, which may change. */
    public static StripCache in(Path folder, Setup setup, StripQuestion question) {
        if (setup.detector() instanceof LabelSource
                || setup.noise().isPresent()
                || !(setup.beats() instanceof BeatSource.Found found)) {
            return NONE;
        }
        StripCache cache = new StripCache(Optional.of(folder.resolve("strips-"
                + hash(List.of(
                        build(setup),
                        setup.detector().id(),
                        setup.detector() instanceof BeatClassifier classifier
                                ? List.of(
                                        classifier.model().sha256(),
                                        classifier.model().threshold(),
                                        classifier.cardHash())
                                : "",
                        found.finder().id(),
                        new TreeMap<>(found.values()),
                        setup.lead(),
                        setup.engine().id(),
                        question)))));
        cache.file.ifPresent(cache::load);
        return cache;
    }

    private static List<String> build(Setup setup) {
        return Stream.concat(
                        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1)),
                        Stream.of(setup.detector(), ((BeatSource.Found) setup.beats()).finder(), setup.engine())
                                .flatMap(part -> Stream.ofNullable(
                                        part.getClass().getProtectionDomain().getCodeSource()))
                                .map(source -> URI.create(source.getLocation().toString())
                                        .getPath()))
                .map(File::new)
                .map(jar -> jar.length() + " " + jar.lastModified())
                .toList();
    }

    private static String hash(Object parts) {
        return ContentKey.ofBytes(parts.toString().getBytes(StandardCharsets.UTF_8))
                .substring(0, KEY_DIGITS);
    }

    /** Reads a file whose first line is the hash of its name and the rest. Any other is passed over. */
    private void load(Path from) {
        try {
            String[] parts = Files.readString(from).split("\n", 2);
            if (parts.length == 2 && parts[0].equals(hash(from.getFileName() + parts[1]))) {
                parts[1].lines()
                        .map(line -> line.split(" ", -1))
                        .forEach(cells -> known.put(
                                cells[0],
                                new WholeStrip.Measures(
                                        Integer.parseInt(cells[1]),
                                        Float.parseFloat(cells[2]),
                                        Float.parseFloat(cells[3]),
                                        Float.parseFloat(cells[4]),
                                        Float.parseFloat(cells[5]))));
            }
        } catch (IOException absent) {
            // The strips are then measured again.
        }
    }

    WholeStrip.Measures of(EcgRecord record, Supplier<WholeStrip.Measures> measure) {
        if (file.isEmpty() || record.length() > LONGEST) {
            return measure.get();
        }
        String key = hash(List.of(RecordIdentity.of(record).key(), record.leads()));
        WholeStrip.Measures measures = known.get(key);
        if (measures == null) {
            measures = measure.get();
            known.put(key, measures);
            grown.set(true);
        }
        return measures;
    }

    /** Writes what has been added, and deletes the oldest files. */
    public void save() {
        if (file.isEmpty() || !grown.getAndSet(false)) {
            return;
        }
        String text = known.entrySet().stream()
                .limit(MOST_STRIPS)
                .map(entry -> {
                    WholeStrip.Measures one = entry.getValue();
                    return entry.getKey() + " " + one.lead() + " " + one.score() + " " + one.firmness() + " "
                            + one.rate() + " " + one.readable() + "\n";
                })
                .collect(Collectors.joining());
        try {
            WholeFile.replace(file.get(), hash(file.get().getFileName() + text) + "\n" + text);
            for (Path old : Siblings.startingWith(file.get(), "strips-")
                    .map(file.get()::resolveSibling)
                    .sorted(Comparator.comparingLong(path -> -path.toFile().lastModified()))
                    .skip(MOST_FILES)
                    .toList()) {
                Files.deleteIfExists(old);
            }
        } catch (IOException | BadInputException unwritable) {
            // A cache that cannot be written only costs time.
        }
    }
}
