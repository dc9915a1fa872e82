package org.beatbench.signal.detect;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Hashes;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.explain.Explanation;
import org.beatbench.signal.explain.Remark;
import org.beatbench.signal.scoring.Confusion;
import org.jspecify.annotations.Nullable;

/**
 * The smallest way to add a detector: give it an {@link #id} and {@link #score(LeadBeats, int) score} one beat. It
 * calls each beat normal or abnormal. To tell classes apart or to run a model on an engine, implement {@link
 * BeatClassifier}.
 *
 * <p>One instance serves several records at once, so it should keep no state.
 */
public abstract class SimpleDetector implements BeatClassifier {
    private static final List<BeatClass> CLASSES = List.of(BeatClass.N, BeatClass.Q);

    private @Nullable ModelFacts facts;

    protected SimpleDetector() {}

    /** Returns how abnormal the beat with this index is, from 0 to 1, or NaN if it cannot be judged. */
    protected abstract double score(LeadBeats beats, int beat);

    @Override
    public final BeatScores score(LeadBeats beats, Engine engine, Progress progress) {
        float[] scores = new float[beats.count()];
        BeatClass[] flaggedAs = new BeatClass[scores.length];
        Arrays.fill(flaggedAs, BeatClass.Q);
        for (int beat = 0; beat < scores.length; beat++) {
            double score;
            try {
                score = score(beats, beat);
            } catch (RuntimeException | LinkageError e) {
                throw new BadInputException(failure("score", beat, e));
            }
            if (score < 0 || score > 1) {
                throw new BadInputException("the detector " + id() + " gave beat " + beat + " the score "
                        + (float) score + "; a score must be from 0 to 1, or NaN");
            }
            scores[beat] = (float) score;
            progress.report((beat + 1.0) / scores.length);
        }
        return new BeatScores(scores, flaggedAs, Map.of(), OptionalDouble.empty(), beat -> explanations(beats, beat));
    }

    /** A failure to explain a beat is shown in the place of the explanation, since the scores still hold. */
    private List<Explanation> explanations(LeadBeats beats, int beat) {
        try {
            return List.copyOf(explain(beats, beat));
        } catch (RuntimeException | LinkageError e) {
            return List.of(new Remark("There is no explanation, because " + failure("explain", beat, e)));
        }
    }

    private String failure(String task, int beat, Throwable cause) {
        return "the detector " + id() + " could not " + task + " beat " + beat + ": "
                + BadInputException.messageOf(cause);
    }

    /** Returns the score above which a beat is called abnormal, until the user chooses another threshold. */
    protected float threshold() {
        return 0.5f;
    }

    /** Returns what the Why tab shows for a beat. By default that is nothing. */
    protected List<Explanation> explain(LeadBeats beats, int beat) {
        return List.of();
    }

    @Override
    public String title() {
        return id();
    }

    /** The hash of the subclass's compiled code stands for the model, so results tell two builds apart. */
    @Override
    public final synchronized ModelFacts model() {
        if (facts == null) {
            facts = new ModelFacts(Hashes.of(code()), CLASSES, "Score", threshold(), Map.of(), Set.of());
        }
        return facts;
    }

    private byte[] code() {
        String name = getClass().getName();
        try (InputStream in = getClass().getResourceAsStream("/" + name.replace('.', '/') + ".class")) {
            return in == null ? name.getBytes(StandardCharsets.UTF_8) : in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Every beat outside EC57's class N is expected to be called abnormal. */
    @Override
    public Optional<BeatClass> expected(AnnotationType type) {
        return ClassMapping.EC57.classOf(type).map(kind -> kind == BeatClass.N ? kind : BeatClass.Q);
    }

    @Override
    public List<Figures.Metric> metrics(List<Findings> records) {
        Confusion counts = Findings.confusion(records);
        List<Figures.Metric> metrics = new ArrayList<>();
        metrics.add(new Figures.Metric("f1", "F1", counts.f1(BeatClass.Q), Double.NaN));
        metrics.addAll(Figures.general(counts, CLASSES));
        return metrics;
    }

    @Override
    public List<Figures> evaluate(List<Findings> records) {
        return List.of(new Figures("all", "All beats", records, false, Findings.confusion(records), metrics(records)));
    }
}
