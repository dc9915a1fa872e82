package org.beatbench.app.session;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.collections.ObservableMap;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatFinder;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.LabelSource;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.files.Cache;
import org.beatbench.signal.filter.noise.Noise;
import org.beatbench.signal.strips.audit.StripAudit;

/** Which detector runs, on what, and with which settings. */
public final class DetectorChoices {
    private final ObservableList<Detector> detectors;
    private final List<Engine> engines;
    private final Cache cache;
    private final ObjectProperty<Engine> engine;
    private final ObjectProperty<Detector> detector;
    private final ObjectProperty<Optional<BeatFinder>> finder;
    private final ObjectProperty<OptionalInt> lead = new SimpleObjectProperty<>(OptionalInt.empty());
    private final ObjectProperty<Optional<Noise>> noise = new SimpleObjectProperty<>(Optional.empty());
    private final ObservableMap<String, Map<String, Double>> valuesByFinder = FXCollections.observableHashMap();
    private final ObservableMap<String, Threshold> thresholdsByDetector = FXCollections.observableHashMap();
    private final ObjectProperty<Optional<StripAudit>> strips = new SimpleObjectProperty<>(Optional.empty());
    private final ObservableValue<Setup> setup;
    private final ObservableValue<Threshold> threshold;

    public DetectorChoices(List<Detector> detectors, List<Engine> engines, Cache cache) {
        this.cache = cache;
        this.detectors = FXCollections.observableArrayList(detectors);
        this.engines = engines;
        engine = new SimpleObjectProperty<>(engines.get(0));
        detector = new SimpleObjectProperty<>(
                classifiers().isEmpty() ? detectors.get(0) : classifiers().get(0));
        finder = new SimpleObjectProperty<>(finders().stream().findFirst());
        setup = Bindings.createObjectBinding(this::build, detector, finder, lead, engine, noise, valuesByFinder);
        threshold = Bindings.createObjectBinding(() -> thresholdOf(detector.get()), detector, thresholdsByDetector);
    }

    private Setup build() {
        Optional<BeatFinder> used = detector.get() instanceof BeatFinder chosen ? Optional.of(chosen) : finder.get();
        BeatSource beats = used.<BeatSource>map(
                        found -> new BeatSource.Found(found, valuesByFinder.getOrDefault(found.id(), Map.of())))
                .orElse(BeatSource.REFERENCE);
        // Labels that were printed or saved owe nothing to the signal, so no noise can be said to have been added.
        return new Setup(
                detector.get(),
                beats,
                lead.get(),
                engine.get(),
                noise.get().filter(any -> !(detector.get() instanceof LabelSource)),
                cache);
    }

    /** Returns all detectors. The list grows when the user adds a model. */
    public ObservableList<Detector> detectors() {
        return detectors;
    }

    public Detector detector(String id) {
        return detectors.stream()
                .filter(known -> known.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new SettingException("unknown detector '" + id + "'"));
    }

    /** Chooses a setup's detector, beat source and lead, with the given threshold. The noise stays as it is. */
    public void use(Setup wanted, Threshold value) {
        thresholdsByDetector.put(wanted.detector().id(), value);
        if (wanted.beats() instanceof BeatSource.Found found) {
            setValues(found.finder(), found.values());
            finder.set(Optional.of(found.finder()));
        } else {
            finder.set(Optional.empty());
        }
        lead.set(wanted.lead());
        detector.set(wanted.detector());
    }

    /**
     * Chooses a detector that the user has brought. It takes the place of one of the same id, whose threshold is
     * forgotten.
     */
    public void add(Detector added) {
        List<Detector> replaced =
                detectors.stream().filter(old -> old.id().equals(added.id())).toList();
        thresholdsByDetector.remove(added.id());
        detectors.add(added);
        detector.set(added);
        detectors.removeAll(replaced);
    }

    /** Returns the classifiers that can label any beats, which leaves out a firmware's printed results. */
    public List<BeatClassifier> classifiers() {
        return all(BeatClassifier.class).stream()
                .filter(classifier -> !(classifier instanceof LabelSource))
                .toList();
    }

    public List<BeatFinder> finders() {
        return all(BeatFinder.class);
    }

    public static String finderTitle(Optional<BeatFinder> finder) {
        return finder.map(Detector::title).orElse("The reference");
    }

    /** Returns the possible values of {@link #finderProperty}: each finder, and empty for the reference. */
    public List<Optional<BeatFinder>> beatSources() {
        return Stream.concat(finders().stream().map(Optional::of), Stream.of(Optional.<BeatFinder>empty()))
                .toList();
    }

    private <T> List<T> all(Class<T> sort) {
        return detectors.stream().filter(sort::isInstance).map(sort::cast).toList();
    }

    public ObjectProperty<Detector> detectorProperty() {
        return detector;
    }

    /** What finds the beats for a classifier; empty for the reference's positions. */
    public ObjectProperty<Optional<BeatFinder>> finderProperty() {
        return finder;
    }

    public List<Engine> engines() {
        return engines;
    }

    public ObjectProperty<Engine> engineProperty() {
        return engine;
    }

    public ObjectProperty<OptionalInt> leadProperty() {
        return lead;
    }

    public ObjectProperty<Optional<Noise>> noiseProperty() {
        return noise;
    }

    /** Holds the audit under which each record is one item, if there is one. */
    public ObjectProperty<Optional<StripAudit>> stripsProperty() {
        return strips;
    }

    /** Holds every choice that affects the scores, which is all of them but the threshold. */
    public ObservableValue<Setup> setup() {
        return setup;
    }

    /** Holds the chosen detector's threshold. Changing it relabels the beats without scoring them again. */
    public ObservableValue<Threshold> threshold() {
        return threshold;
    }

    public Threshold thresholdOf(Detector any) {
        return thresholdsByDetector.getOrDefault(any.id(), Threshold.CARD);
    }

    public void setThreshold(Threshold value) {
        thresholdsByDetector.put(detector.get().id(), value);
    }

    /** Replaces the values of a finder's parameters; those not named return to their defaults. */
    public void setValues(BeatFinder of, Map<String, Double> values) {
        valuesByFinder.put(of.id(), Map.copyOf(values));
    }
}
