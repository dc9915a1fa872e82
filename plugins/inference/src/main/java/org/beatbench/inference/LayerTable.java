package org.beatbench.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beatbench.inference.file.ModelFile;
import org.beatbench.inference.file.Quantisation;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.inference.micro.MicroRunner;
import org.beatbench.inference.tflite.TfliteEngine;
import org.beatbench.inference.tflite.TfliteRunner;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;
import org.beatbench.signal.engine.LayerFacts;
import org.beatbench.signal.filter.Ranks;
import org.tensorflow.lite.schema.Operator;
import org.tensorflow.lite.schema.Tensor;
import org.tensorflow.lite.schema.TensorType;

/**
 * Lists a model's layers, and watches them at work: in the micro engine or, if that cannot run the model, in tflite.
 */
public final class LayerTable {
    /** Each case is run twice, since the first round only warms the engine up. */
    private static final int ROUNDS = 2;

    private final TfliteModel model;
    private final int layers;
    /** The times, indexed by layer and case. */
    private final long[][] nanos;

    private final long[] highest;
    private final long[] lowest;
    private boolean timed;
    private boolean counted;

    private LayerTable(TfliteModel model, int cases) {
        this.model = model;
        layers = ModelFile.read(model.bytes(), file -> file.operators().size());
        nanos = new long[layers][cases];
        highest = new long[layers];
        lowest = new long[layers];
    }

    public static List<LayerFacts> of(TfliteModel model, List<float[][]> cases, Progress progress) {
        LayerTable table = new LayerTable(model, cases.size());
        if (!cases.isEmpty() && new MicroEngine().objection(model.bytes()).isEmpty()) {
            table.watchMicro(cases, progress);
        } else if (!cases.isEmpty() && new TfliteEngine().unavailable().isEmpty()) {
            table.watchTflite(cases, progress);
        }
        return ModelFile.read(
                model.bytes(),
                file -> IntStream.range(0, table.layers)
                        .mapToObj(index -> table.facts(file, index))
                        .toList());
    }

    private void watchMicro(List<float[][]> cases, Progress progress) {
        MicroRunner runner = MicroRunner.of(model.bytes());
        long[] starts = new long[layers + 1];
        for (int run = 0; run < ROUNDS * cases.size(); run++) {
            progress.report((double) run / ROUNDS / cases.size());
            runner.run(model.encode(cases.get(run % cases.size())), layer -> starts[layer] = System.nanoTime());
            keep(starts, run % cases.size());
            for (int layer = 0; run < cases.size() && layer < layers; layer++) {
                for (byte value : runner.layers().get(layer).output()) {
                    highest[layer] += value == Byte.MAX_VALUE ? 1 : 0;
                    lowest[layer] += value == Byte.MIN_VALUE ? 1 : 0;
                }
            }
        }
        timed = true;
        counted = true;
    }

    /**
     * Times the layers in the tflite engine. A model with loops runs more layers than it lists, and so gets no times.
     */
    private void watchTflite(List<float[][]> cases, Progress progress) {
        long[] starts = new long[layers + 1];
        AtomicInteger started = new AtomicInteger();
        try (TfliteRunner runner = new TfliteEngine().load(model.bytes())) {
            runner.watch(() -> starts[Math.min(layers, started.getAndIncrement())] = System.nanoTime());
            for (int index = 0; index < cases.size(); index++) {
                progress.report((double) index / cases.size());
                started.set(0);
                runner.run(model.encode(cases.get(index)));
                keep(starts, index);
            }
        }
        timed = started.get() == layers;
    }

    private void keep(long[] starts, int index) {
        starts[layers] = System.nanoTime();
        for (int layer = 0; layer < layers; layer++) {
            nanos[layer][index] = starts[layer + 1] - starts[layer];
        }
    }

    private LayerFacts facts(ModelFile file, int index) {
        Operator operator = file.graph().operators(index);
        Tensor output = file.tensor(operator.outputs(0));
        Optional<Quantisation> steps = ModelFile.steps(output);
        long[] times = nanos[index];
        long atEnds = highest[index] + (steps.filter(known -> known.min() < 0).isPresent() ? lowest[index] : 0);
        boolean hybrid = output.type() == TensorType.FLOAT32
                && ModelCosts.inputs(file, operator)
                        .anyMatch(input -> input.type() == TensorType.INT8 && ModelCosts.isConstant(file, input));
        return new LayerFacts(
                index,
                file.operatorName(operator),
                ModelCosts.inputs(file, operator)
                        .filter(input -> !ModelCosts.isConstant(file, input) && !input.isVariable())
                        .map(LayerTable::shape)
                        .limit(4)
                        .collect(Collectors.joining(", ")),
                shape(output),
                TensorType.name(output.type()).toLowerCase(Locale.ROOT)
                        + (hybrid ? ", int8 weights" : "")
                        + steps.map(known -> ", " + Decimal.significant(known.min()) + " to "
                                        + Decimal.significant(known.max()))
                                .orElse(""),
                ModelCosts.weights(file, operator),
                ModelCosts.multiplyAdds(file, operator),
                timed ? Ranks.median(Arrays.stream(times).asDoubleStream()) / 1000.0 : Double.NaN,
                counted && output.type() == TensorType.INT8
                        ? (double) atEnds / ModelFile.size(output) / times.length
                        : Double.NaN);
    }

    private static String shape(Tensor tensor) {
        return tensor.shapeLength() == 0
                ? "1"
                : ModelFile.shape(tensor).stream().map(String::valueOf).collect(Collectors.joining("×"));
    }
}
