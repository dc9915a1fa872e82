package org.beatbench.signal.strips;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LabelSource;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.ModelFacts;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.record.EcgRecord;

/**
 * A detector as it calls whole strips.
 *
 * @param hasScores whether its threshold decides the calls
 */
record StripCaller(
        Detector inner, StripQuestion question, String labels, String engine, boolean hasScores, ModelFacts model)
        implements LabelSource, BeatClassifier, Vocabulary.OfStrips {
    static StripCaller of(Setup setup, StripQuestion question, String labels) {
        Detector inner = setup.detector();
        Optional<BeatClassifier> classifier =
                Optional.of(inner).filter(BeatClassifier.class::isInstance).map(BeatClassifier.class::cast);
        Optional<ModelFacts> facts = classifier.map(BeatClassifier::model);
        boolean scored = inner instanceof DeviceCalls calls
                ? calls.hasScores()
                : classifier.isPresent()
                        && !(inner instanceof LabelSource source && !source.hasScores())
                        && question.kinds().stream()
                                .anyMatch(kind -> inner instanceof RhythmClassifier
                                        ? kind == EventKind.AF
                                        : kind.label().isPresent());
        return new StripCaller(
                inner,
                question,
                labels,
                inner instanceof LabelSource
                        ? ""
                        : classifier
                                .map(one -> one.engineFor(setup.engine()).id())
                                .orElse(""),
                scored,
                new ModelFacts(
                        inner instanceof DeviceCalls calls
                                ? calls.sha256()
                                : facts.map(ModelFacts::sha256).orElse("0".repeat(64)),
                        List.of(BeatClass.N, BeatClass.Q),
                        "Score of the strip",
                        inner instanceof DeviceCalls calls
                                ? calls.threshold()
                                : facts.map(ModelFacts::threshold).orElse(0f),
                        facts.map(ModelFacts::training).orElse(Map.of()),
                        facts.map(ModelFacts::selectionKeys).orElse(Set.of())));
    }

    @Override
    public String id() {
        return inner.id();
    }

    /** Any other detector leaves AF to the one that a summary uses. */
    @Override
    public String title() {
        return inner.title()
                + (question.kinds().contains(EventKind.AF)
                                && !(inner instanceof RhythmClassifier || inner instanceof DeviceCalls)
                        ? ", with the AF detector on its beats"
                        : "");
    }

    @Override
    public Optional<String> provenance(int digits) {
        return inner instanceof DeviceCalls
                ? Optional.of("table " + model.sha256().substring(0, digits))
                : inner instanceof LabelSource source
                        ? source.provenance(digits)
                        : Optional.of("model " + model.sha256().substring(0, digits) + ", engine " + engine)
                                .filter(any -> inner instanceof BeatClassifier);
    }

    @Override
    public Optional<String> cardHash() {
        return inner instanceof BeatClassifier classifier ? classifier.cardHash() : Optional.empty();
    }

    @Override
    public boolean wasDesignedOn(EcgRecord record) {
        return inner instanceof BeatClassifier classifier && classifier.wasDesignedOn(record);
    }

    @Override
    public Optional<BeatClass> expected(AnnotationType type) {
        return Optional.empty();
    }

    @Override
    public List<Figures.Metric> metrics(List<Findings> records) {
        return StripCounts.of(records).metrics();
    }

    @Override
    public List<Figures> evaluate(List<Findings> records) {
        return List.of(new Figures(
                "strips",
                "Whole strips, for " + question.title(),
                records,
                false,
                Findings.confusion(records),
                metrics(records)));
    }

    @Override
    public BeatScores score(LeadBeats beats, Engine engine, Progress progress) {
        throw new SettingException("a strip's call labels no beats");
    }

    @Override
    public Detection read(EcgRecord record, BeatSource chosen, Function<BeatSource, Detection> positions) {
        throw new SettingException("a strip's call labels no beats");
    }
}
