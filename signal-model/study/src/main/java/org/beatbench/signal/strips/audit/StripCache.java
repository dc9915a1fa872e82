package org.beatbench.signal.strips.audit;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.beatbench.signal.Hashes;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.LabelSource;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.detect.making.NetworkDetector;
import org.beatbench.signal.detect.stored.Build;
import org.beatbench.signal.files.Cache;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.strips.StripQuestion;
import org.beatbench.signal.strips.WholeStrip;

/**
 * The measures of strips, kept between starts. One entry belongs to one build, model, setting and question, and knows
 * each strip by a hash of its content. It holds no signal and no name.
 */
public final class StripCache {
    public static final StripCache NONE = new StripCache(Cache.NONE, "");

    private static final int MOST_STRIPS = 200_000;
    private static final int KEY_DIGITS = 24;

    /** The content key covers every sample of a record only up to this length. */
    private static final long LONGEST = 1 << 20;

    private final Cache cache;
    private final String key;
    private final Map<String, WholeStrip.Measures> known = new ConcurrentHashMap<>();
    private final AtomicBoolean grown = new AtomicBoolean();

    private StripCache(Cache cache, String key) {
        this.cache = cache;
        this.key = key;
    }

    /** Opens the cache for an analysis. There is none where labels or noise come from other files, which may change. */
    public static StripCache in(Setup setup, StripQuestion question) {
        if (setup.detector() instanceof LabelSource
                || setup.noise().isPresent()
                || !(setup.beats() instanceof BeatSource.Found found)) {
            return NONE;
        }
        String key = List.of(
                        "strips",
                        Build.of(setup.detector(), found.finder(), setup.engine()),
                        setup.detector() instanceof NetworkDetector network
                                ? network.definition()
                                : setup.detector().id(),
                        setup.detector() instanceof BeatClassifier classifier
                                ? classifier.model().sha256()
                                : "",
                        found.finder().id(),
                        new TreeMap<>(found.values()),
                        setup.lead(),
                        setup.engine().id(),
                        question)
                .toString();
        StripCache opened = new StripCache(setup.cache(), key);
        setup.cache()
                .get(key)
                .ifPresent(bytes ->
                        opened.load(StandardCharsets.UTF_8.decode(bytes).toString()));
        return opened;
    }

    private static String hash(Object parts) {
        return Hashes.of(parts.toString().getBytes(StandardCharsets.UTF_8)).substring(0, KEY_DIGITS);
    }

    private void load(String text) {
        text.lines()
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

    WholeStrip.Measures of(EcgRecord record, Supplier<WholeStrip.Measures> measure) {
        if (!cache.isOn() || record.length() > LONGEST) {
            return measure.get();
        }
        String strip = hash(List.of(RecordIdentity.of(record).key(), record.leads()));
        WholeStrip.Measures measures = known.get(strip);
        if (measures == null) {
            measures = measure.get();
            known.put(strip, measures);
            grown.set(true);
        }
        return measures;
    }

    /** Writes what has been added. */
    public void save() {
        if (!grown.getAndSet(false)) {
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
        cache.put(key, text.getBytes(StandardCharsets.UTF_8));
    }
}
