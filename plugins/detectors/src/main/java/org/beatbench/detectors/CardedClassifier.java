package org.beatbench.detectors;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.beatbench.inference.CardedModel;
import org.beatbench.inference.Inference;
import org.beatbench.inference.LayerTable;
import org.beatbench.inference.ModelCard;
import org.beatbench.inference.TfliteModel;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.ModelFacts;
import org.beatbench.signal.detect.ModelSheet;
import org.beatbench.signal.detect.Probe;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.engine.LayerFacts;
import org.beatbench.signal.explain.Explanation;
import org.jspecify.annotations.Nullable;

/** A classifier whose model comes with a card: the shipped one, loaded when first needed, or one from a file. */
public abstract class CardedClassifier implements Carded {
    private static final int WATCHED_BEATS = 200;

    private final String scoreName;
    private final boolean shipped;
    private @Nullable CardedModel carded;
    private @Nullable ModelFacts facts;
    private @Nullable ModelSheet sheet;

    /**
     * Each engine's objection to the model, cached by the engine's id, since asking an engine may load the whole model.
     */
    private final Map<String, Optional<String>> objections = new ConcurrentHashMap<>();

    protected CardedClassifier(String scoreName, @Nullable CardedModel carded) {
        this.scoreName = scoreName;
        this.carded = carded;
        shipped = carded == null;
    }

    /** Scores with any network that takes this model's inputs, such as the one it was quantised from. */
    public abstract BeatScores score(LeadBeats beats, Supplier<Inference> network, Progress progress);

    /** Returns a class in the package whose resources hold the shipped model. */
    protected Class<?> home() {
        return getClass();
    }

    public final synchronized CardedModel carded() {
        if (carded == null) {
            carded = CardedModel.shipped(home(), id());
        }
        return carded;
    }

    @Override
    public final synchronized ModelFacts model() {
        if (facts == null) {
            facts = carded().facts(scoreName);
        }
        return facts;
    }

    @Override
    public BeatScores score(LeadBeats beats, Engine engine, Progress progress) {
        objectionOf(engine).ifPresent(why -> {
            throw new BadInputException(why);
        });
        BeatScores scores = score(beats, () -> carded().model().open(engine), progress);
        return scores.withDoubts(doubts(beats, scores));
    }

    @Override
    public final List<LayerFacts> layers(Optional<LeadBeats> beats, Progress progress) {
        List<float[][]> cases = new ArrayList<>();
        if (beats.isPresent() && (beats.get().lead().length() > 0 || !needsSignal())) {
            trace(
                    beats.get(),
                    Values.spread(beats.get().count(), WATCHED_BEATS),
                    traced -> cases.addAll(traced.runs()));
        }
        return LayerTable.of(carded().model(), cases, progress);
    }

    @Override
    public final void trace(LeadBeats beats, IntStream which, Consumer<Traced> each) {
        Reader reader = reader(beats);
        try (Inference network = carded().model().open(engineFor(new MicroEngine()))) {
            which.forEachOrdered(beat -> {
                List<float[][]> runs = new ArrayList<>();
                Probe.Reading reading = reader.read(beat, inputs -> {
                    runs.add(inputs);
                    return network.run(inputs);
                });
                each.accept(new Traced(beat, reading, runs));
            });
        }
    }

    @Override
    public IntFunction<Optional<float[][]>> inputs(LeadBeats beats) {
        Reader reader = reader(beats);
        float[][] nothing = carded().model().outputs().stream()
                .map(port -> new float[port.size()])
                .toArray(float[][]::new);
        return beat -> {
            Deque<float[][]> runs = new ArrayDeque<>();
            reader.read(beat, inputs -> {
                runs.add(inputs);
                return nothing;
            });
            return Optional.ofNullable(runs.peekLast());
        };
    }

    @Override
    public Optional<Rule> rule() {
        return Optional.empty();
    }

    @Override
    public final JsonNode preprocessing() {
        return carded().card().preprocessing();
    }

    @Override
    public final String definition() {
        ModelCard card = carded().card();
        return List.of(id(), card.sha256(), card.classes(), card.threshold(), card.preprocessing(), card.explanation())
                .toString();
    }

    @Override
    public final boolean isShipped() {
        return shipped;
    }

    @Override
    public final void copyInto(Path folder) {
        carded().write(folder);
    }

    @Override
    public final IntFunction<Probe.Reading> reader(LeadBeats beats, Engine engine) {
        return reader(beats).on(() -> carded().model().open(engine));
    }

    @Override
    public final Engine engineFor(Engine wanted) {
        return objectionOf(wanted).isEmpty() ? wanted : carded().model().engineFor(wanted);
    }

    @Override
    public final Optional<String> engineNotice(Engine wanted) {
        return objectionOf(wanted)
                .flatMap(why -> Carded.super.engineNotice(wanted).map(swap -> swap + ", because " + why));
    }

    private Optional<String> objectionOf(Engine engine) {
        return objections.computeIfAbsent(
                engine.id(), id -> engine.objection(carded().model().bytes()));
    }

    @Override
    public final synchronized Optional<ModelSheet> sheet() {
        if (sheet == null) {
            ModelSheet plain = carded().sheet();
            sheet = new ModelSheet(
                    plain.bytes(),
                    plain.parameters(),
                    plain.multiplyAdds(),
                    plain.workingBytes(),
                    plain.operators(),
                    (plain.card() + "\n" + stepsInWords()).strip());
        }
        return Optional.of(sheet);
    }

    /** Reads single beats of one record. */
    protected interface Reader {
        Probe.Reading read(int beat, Inference network);

        default IntFunction<Probe.Reading> on(Supplier<Inference> network) {
            return beat -> {
                try (Inference open = network.get()) {
                    return read(beat, open);
                }
            };
        }

        default IntFunction<List<Explanation>> explainer(Supplier<Inference> network) {
            return beat -> on(network).apply(beat).explanations();
        }
    }

    protected abstract Reader reader(LeadBeats beats);

    @Override
    public final Optional<Probe> probe(LeadBeats beats) {
        TfliteModel model = carded().model();
        if (objectionOf(new MicroEngine()).isPresent()) {
            return Optional.empty();
        }
        Reader reader = reader(beats);
        return Optional.of(new Probe() {
            @Override
            public byte[] model() {
                return model.bytes();
            }

            @Override
            public Reading read(int beat, UnaryOperator<byte[][]> network) {
                return reader.read(beat, inputs -> model.run(network, inputs));
            }
        });
    }

    @Override
    public final Optional<BeatClassifier> withModel(Path file) {
        CardedModel other = CardedModel.read(file);
        return other.card().detector().equals(id()) ? Optional.of(with(other)) : Optional.empty();
    }

    /** Tells whether the findings are of just these records. */
    protected static boolean areExactly(List<Findings> records, Collection<String> names) {
        return records.stream()
                .map(Findings::recordName)
                .distinct()
                .sorted()
                .toList()
                .equals(names.stream().sorted().toList());
    }
}
