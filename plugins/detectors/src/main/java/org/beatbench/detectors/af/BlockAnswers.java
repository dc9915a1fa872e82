package org.beatbench.detectors.af;

import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.beatbench.detectors.Sweep;
import org.beatbench.detectors.Values;
import org.beatbench.inference.Inference;
import org.beatbench.signal.Progress;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.quality.Screening;
import org.beatbench.signal.record.Signal;

/** The network's answers for one row of beats, each block of which is run when it is first asked for. */
final class BlockAnswers {
    private record Shared(Signal lead, Optional<Screening> screening, BlockAnswers answers) {}

    /** By the array of the beats' positions, for as long as that is in use. */
    private static final Map<long[], Shared> SHARED = new WeakHashMap<>();

    private final int size;
    private final AtomicReferenceArray<float[]> blocks;

    BlockAnswers(int beats, int size) {
        this.size = size;
        blocks = new AtomicReferenceArray<>((beats + size - 1) / size);
    }

    /**
     * Returns the answers of the shipped model on the engine {@code micro}. Both {@code holter} and the summary need
     * them for the same beats.
     */
    @SuppressWarnings("ReferenceEquality")
    static synchronized BlockAnswers shared(LeadBeats beats, int size) {
        Shared known = SHARED.get(beats.samples());
        if (known == null || known.lead != beats.lead() || !known.screening.equals(beats.screening())) {
            known = new Shared(beats.lead(), beats.screening(), new BlockAnswers(beats.count(), size));
            SHARED.put(beats.samples(), known);
        }
        return known.answers;
    }

    /** Returns the answers for the beats from {@code from} up to {@code to}. Threads may ask at the same time. */
    float[] between(int from, int to, IntFunction<float[]> inputs, Supplier<Inference> network, Progress progress) {
        int[] missing = IntStream.range(from / size, (to + size - 1) / size)
                .filter(block -> blocks.get(block) == null)
                .toArray();
        if (missing.length > 0) {
            Sweep.run(
                    network,
                    missing.length,
                    index -> Optional.of(new float[][] {inputs.apply(missing[index])}),
                    (index, given, outputs) -> blocks.set(missing[index], outputs[0]),
                    progress);
        }
        return Values.of(to - from, index -> blocks.get((from + index) / size)[(from + index) % size]);
    }
}
