package org.beatbench.signal.detect.stored;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.beatbench.signal.Hashes;
import org.beatbench.signal.Lazy;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.Probe;
import org.beatbench.signal.detect.Screener;
import org.beatbench.signal.detect.making.NetworkDetector;
import org.beatbench.signal.detect.quality.LeadQuality;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.files.Cache;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Signal;
import org.beatbench.signal.record.file.FileRecord;

/**
 * The steps of one record's analysis, each computed only if the cache lacks it. A key has the build, the record's
 * content, and all else that the step reads. An entry holds neither samples nor names.
 */
public record StoredResults(Cache cache, EcgRecord record) {
    /** A shorter record is analysed about as fast as it is looked up, and comes by the thousand. */
    private static final double SHORTEST_SECONDS = 90;

    /**
     * Returns the beats that a finder, and then any screener, finds in a lead.
     *
     * @param bare the leads, without beats
     * @param others the leads that may stand in, by their index
     */
    public LeadBeats beats(
            int lead,
            LeadBeats bare,
            Map<Integer, Signal> others,
            BeatSource.Found by,
            Optional<Screener> screener,
            Supplier<LeadBeats> work) {
        return stored(
                () -> List.of(
                        "beats",
                        Build.of(by.finder()),
                        by.finder().id(),
                        new TreeMap<>(by.values()),
                        screener.map(Build::of),
                        lead,
                        others.keySet()),
                in -> in.beats(bare, index -> Objects.requireNonNull(others.get(index))),
                Packer::beats,
                work);
    }

    /**
     * Returns a classifier's scores. Only those of a model with a card are stored, since a plugin may read anything.
     */
    public BeatScores scores(
            int lead, LeadBeats beats, BeatClassifier classifier, Engine engine, Supplier<BeatScores> work) {
        if (!(classifier instanceof NetworkDetector network)) {
            return work.get();
        }
        Lazy<IntFunction<Probe.Reading>> reader = new Lazy<>(() -> classifier.reader(beats, engine));
        return stored(
                () -> List.of(
                        "scores",
                        Build.of(classifier, engine),
                        network.definition(),
                        engine.id(),
                        lead,
                        beats.leads().stream().map(Signal::length).toList(),
                        Hashes.of(new Packer().beats(beats).hints(beats.hints()).toBytes())),
                in -> in.scores(beat -> reader.get().apply(beat).explanations()),
                Packer::scores,
                work);
    }

    public LeadQuality quality(int lead, Screener screener, Supplier<LeadQuality> work) {
        return stored(() -> List.of("quality", Build.of(screener), lead), Unpacker::quality, Packer::quality, work);
    }

    private <T> T stored(
            Supplier<List<?>> parts,
            Function<Unpacker, T> read,
            BiFunction<Packer, T, Packer> write,
            Supplier<T> work) {
        Optional<String> key = contents().map(contents -> contents + parts.get());
        return key.flatMap(cache::get).map(Unpacker::new).map(read).orElseGet(() -> {
            T result = work.get();
            key.filter(any -> isOn())
                    .ifPresent(known ->
                            cache.put(known, write.apply(new Packer(), result).toBytes()));
            return result;
        });
    }

    /** Whether anything is kept of this record. */
    public boolean isOn() {
        return contents().isPresent();
    }

    private Optional<String> contents() {
        return cache.isOn() && record.length() >= SHORTEST_SECONDS * record.rateHz()
                ? FileRecord.contentsOf(record)
                : Optional.empty();
    }
}
