package org.beatbench.inference.micro;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.beatbench.inference.file.ModelFile;
import org.beatbench.inference.micro.graph.Node;
import org.beatbench.inference.micro.graph.Slot;
import org.beatbench.inference.micro.graph.Slots;
import org.beatbench.inference.micro.kernels.Kernels;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.engine.Engine;
import org.tensorflow.lite.schema.BuiltinOperator;
import org.tensorflow.lite.schema.Operator;
import org.tensorflow.lite.schema.SubGraph;
import org.tensorflow.lite.schema.TensorType;

/** A model made ready to run. Whatever is wrong with it is found here, before the first run. */
public final class MicroRunner implements Engine.Runner {
    /** An operator, named as in {@code layer 2, CONV_2D (beat/0)}, with what its last run gave. */
    public record LayerOutput(String title, byte[] output) {}

    private final List<Slot> inputs;
    private final List<Slot> outputs;
    private final List<Runnable> kernels = new ArrayList<>();
    private final List<LayerOutput> layers = new ArrayList<>();

    private MicroRunner(ModelFile file) {
        SubGraph graph = file.graph();
        Slots slots = new Slots(file.model(), graph);
        Set<Integer> ready = new HashSet<>();
        IntStream.range(0, graph.inputsLength()).forEach(i -> ready.add(graph.inputs(i)));
        Obstacles obstacles = new Obstacles();
        for (int index = 0; index < graph.operatorsLength(); index++) {
            Operator operator = graph.operators(index);
            String title = "layer " + index + ", " + file.operatorName(operator);
            try {
                Node node = new Node(operator, slots);
                kernels.add(Kernels.prepare(file.code(operator), node));
                Node.needFit(operator.outputsLength() == 1
                        || file.code(operator) == BuiltinOperator.UNPACK
                        || file.code(operator) == BuiltinOperator.SPLIT);
                Node.need(
                        IntStream.range(0, operator.inputsLength())
                                        .map(operator::inputs)
                                        .allMatch(input -> input < 0
                                                || ready.contains(input)
                                                || slots.get(input).constant()
                                                || graph.tensors(input).isVariable())
                                && IntStream.range(0, operator.outputsLength())
                                        .map(operator::outputs)
                                        .allMatch(ready::add),
                        "it is out of order");
                String name = Objects.toString(
                                graph.tensors(operator.outputs(0)).name(), "")
                        .replaceAll("[;\\p{Cntrl}][\\s\\S]*", "");
                layers.add(new LayerOutput(
                        title + (name.isEmpty() ? "" : " (" + name + ")"),
                        node.result(0).values()));
            } catch (BadInputException e) {
                obstacles.add(index, file.operatorName(operator), String.valueOf(e.getMessage()));
                IntStream.range(0, Math.min(operator.outputsLength(), graph.tensorsLength()))
                        .map(operator::outputs)
                        .forEach(ready::add);
            }
        }
        obstacles.requireNone();
        inputs = IntStream.range(0, graph.inputsLength())
                .map(graph::inputs)
                .mapToObj(slots::get)
                .toList();
        outputs = IntStream.range(0, graph.outputsLength())
                .map(graph::outputs)
                .mapToObj(slots::get)
                .toList();
        Node.need(
                IntStream.range(0, graph.outputsLength()).map(graph::outputs).allMatch(ready::contains)
                        && inputs.stream().allMatch(slot -> slot.type() != TensorType.INT16 && !slot.constant()),
                "an input of the model is int16 or constant, or nothing computes an output");
    }

    public static MicroRunner of(byte[] model) {
        return ModelFile.read(model, MicroRunner::new);
    }

    @Override
    public byte[][] run(byte[]... values) {
        return run(values, layer -> {});
    }

    /** Runs the model, and gives {@code starting} each layer's index just before that layer runs. */
    public byte[][] run(byte[][] values, IntConsumer starting) {
        for (int i = 0; i < inputs.size(); i++) {
            System.arraycopy(
                    values[i], 0, inputs.get(i).values(), 0, inputs.get(i).values().length);
        }
        for (int layer = 0; layer < kernels.size(); layer++) {
            starting.accept(layer);
            kernels.get(layer).run();
        }
        byte[][] results = new byte[outputs.size()][];
        Arrays.setAll(results, i -> outputs.get(i).values().clone());
        return results;
    }

    @Override
    public int[] inputBytes() {
        return inputs.stream().mapToInt(slot -> slot.values().length).toArray();
    }

    public int[] outputBytes() {
        return outputs.stream().mapToInt(slot -> slot.values().length).toArray();
    }

    public List<LayerOutput> layers() {
        return layers;
    }

    @Override
    public void close() {}
}
