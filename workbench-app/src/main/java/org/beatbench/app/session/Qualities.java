package org.beatbench.app.session;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.Progress;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Screener;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.detect.quality.LeadQuality;
import org.beatbench.signal.detect.quality.Screening;
import org.beatbench.signal.filter.noise.Noise;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.file.LeadChoice;

/** The quality of each lead, whichever detector is chosen. A lead is judged once, when it is first asked for. */
public final class Qualities {
    private record Key(int lead, Optional<Noise> noise) {}

    private final Analysis analysis;
    private final DetectorChoices choices;
    private final Optional<Screener> screener;
    private final Map<EcgRecord, Map<Key, LeadQuality>> known = Collections.synchronizedMap(new WeakHashMap<>());
    private final ObjectProperty<Map<Integer, LeadQuality>> ofOpenRecord = new SimpleObjectProperty<>(Map.of());
    private volatile Setup setup;

    public Qualities(Analysis analysis, DetectorChoices choices) {
        this.analysis = analysis;
        this.choices = choices;
        screener = choices.classifiers().stream()
                .flatMap(classifier -> classifier.screener().stream())
                .findFirst();
        setup = choices.setup().getValue();
        choices.setup().addListener((changed, old, now) -> setup = now);
    }

    /** Judges the open record's leads in the background from now on, each time that its beats have been found. */
    public void followOpenRecord(Background background) {
        Background.Slot slot = background.slot();
        Follow.now(
                () -> {
                    slot.cancel();
                    ofOpenRecord.set(Map.of());
                },
                analysis.openProperty(),
                choices.noiseProperty());
        Follow.now(
                () -> analysis.findings()
                        .map(Findings::detection)
                        .filter(detection -> detection.lead() >= 0)
                        .ifPresent(detection -> judge(
                                slot,
                                detection.record(),
                                Stream.concat(
                                                Stream.of(detection.lead()),
                                                LeadChoice.others(detection.record(), detection.lead()).stream())
                                        .toList())),
                analysis.findingsProperty()
                        .map(found -> found.map(Findings::comparison).map(System::identityHashCode)));
    }

    /** Judges the leads one after another, so that the first result shows early in a long record. */
    private void judge(Background.Slot slot, EcgRecord record, List<Integer> leads) {
        leads.stream()
                .filter(lead -> !ofOpenRecord.get().containsKey(lead))
                .findFirst()
                .ifPresent(lead -> slot.run("Judging the signal", progress -> of(record, lead, progress), quality -> {
                    Map<Integer, LeadQuality> all = new HashMap<>(ofOpenRecord.get());
                    all.put(lead, quality);
                    ofOpenRecord.set(Map.copyOf(all));
                    judge(slot, record, leads);
                }));
    }

    /** Holds the quality of the open record's leads that have been judged so far, by lead. */
    public ObservableValue<Map<Integer, LeadQuality>> ofOpenRecord() {
        return ofOpenRecord;
    }

    /** Whether the lead in which a beat was sought is good there. Any thread may ask. */
    public boolean isGood(Detection detection, long sample) {
        int lead = detection
                .input()
                .screening()
                .flatMap(screening -> screening.detourAt(sample))
                .map(Screening.Detour::lead)
                .orElse(detection.lead());
        return lead < 0 || of(detection.record(), lead, Progress.NONE).isGood(sample);
    }

    private LeadQuality of(EcgRecord record, int lead, Progress progress) {
        Setup now = setup;
        return known.computeIfAbsent(record, unused -> new ConcurrentHashMap<>())
                .computeIfAbsent(
                        new Key(lead, now.noise()),
                        key -> screener.map(judge -> now.quality(record, lead, judge, progress))
                                .orElse(LeadQuality.GOOD));
    }
}
