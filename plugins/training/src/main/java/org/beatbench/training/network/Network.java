package org.beatbench.training.network;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.inference.Inference;
import org.beatbench.training.network.layers.Layer;
import org.beatbench.training.network.layers.Squash;
import org.beatbench.training.network.tensors.Pass;
import org.beatbench.training.network.tensors.Range;
import org.beatbench.training.network.tensors.Torch;
import org.beatbench.training.network.tensors.Weights;
import org.beatbench.training.tflite.GraphWriter;
import org.beatbench.training.tflite.Op;
import org.tensorflow.lite.schema.ConcatenationOptionsT;

/**
 * A network of one or more branches, each with its own input, whose results are joined and go through a head and a
 * last squashing function. Training and export both work from this one description.
 */
public final class Network {
    /** An input of {@code size} values and its layers. With {@code shown}, the branch's result is a further output. */
    public record Branch(String name, int size, List<Layer> layers, boolean shown) {}

    /**
     * The result of a forward pass: the input of the last squashing function, and the outputs in the int8 file's order.
     */
    public record Result(NDArray logits, List<NDArray> outputs) {}

    private final List<Branch> branches;
    private final List<Range> inputRanges;
    private final Range joinRange = new Range();
    private final List<Layer> head;
    private final Squash last;

    public Network(List<Branch> branches, List<Layer> head, Squash last) {
        this.branches = branches;
        this.head = head;
        this.last = last;
        inputRanges = Stream.generate(Range::new).limit(branches.size()).toList();
    }

    /** Makes a network of one input. */
    public static Network of(String input, int size, Layers layers, Squash last) {
        return new Network(List.of(new Branch(input, size, layers.list(), false)), List.of(), last);
    }

    public int parameterCount() {
        return weights().stream().mapToInt(weights -> weights.values().length).sum();
    }

    /** Sets the smaller half of every weight matrix to zero, for all training that follows too. */
    public void pruneHalf() {
        weights().forEach(Weights::pruneHalf);
    }

    List<Weights> weights() {
        return layers().flatMap(layer -> layer.weights().stream()).toList();
    }

    /**
     * Merges batch normalisation into the weights before it. The network computes the same, but cannot be trained with
     * batch statistics any more.
     */
    public void fold() {
        layers().forEach(Layer::fold);
    }

    /** Takes over the weights of a folded network of the same layers, to keep them as they are now. */
    public Network withWeightsOf(Network other) {
        fold();
        List<Weights> mine = weights();
        List<Weights> theirs = other.weights();
        for (int i = 0; i < mine.size(); i++) {
            System.arraycopy(
                    theirs.get(i).values(),
                    0,
                    mine.get(i).values(),
                    0,
                    mine.get(i).values().length);
        }
        return this;
    }

    private Stream<Layer> layers() {
        return Stream.concat(branches.stream().flatMap(branch -> branch.layers().stream()), head.stream());
    }

    Result forward(List<NDArray> inputs, Pass pass) {
        NDList ends = new NDList();
        List<NDArray> outputs = new ArrayList<>();
        for (int i = 0; i < branches.size(); i++) {
            NDArray end = forward(branches.get(i).layers(), inputRanges.get(i).apply(inputs.get(i), pass), pass);
            ends.add(end);
            if (branches.get(i).shown()) {
                outputs.add(end);
            }
        }
        NDArray logits =
                forward(head, ends.size() == 1 ? ends.head() : joinRange.apply(NDArrays.concat(ends, 1), pass), pass);
        outputs.add(0, last.forward(logits, pass));
        return new Result(logits, outputs);
    }

    static NDArray forward(List<Layer> layers, NDArray input, Pass pass) {
        NDArray values = input;
        for (Layer layer : layers) {
            values = layer.forward(values, pass);
        }
        return values;
    }

    /** Returns the int8 .tflite file of a network that has been calibrated. */
    public byte[] export() {
        GraphWriter graph = new GraphWriter();
        List<GraphWriter.Value> inputs = new ArrayList<>();
        List<GraphWriter.Value> ends = new ArrayList<>();
        List<GraphWriter.Value> outputs = new ArrayList<>();
        for (int i = 0; i < branches.size(); i++) {
            Branch branch = branches.get(i);
            inputs.add(graph.activation(
                    branch.name(),
                    new int[] {1, branch.size()},
                    inputRanges.get(i).steps()));
            GraphWriter.Value end = export(branch.layers(), graph, branch.name(), inputs.get(i));
            ends.add(graph.reshape(branch.name() + "/flat", end, 1, end.size()));
            if (branch.shown()) {
                outputs.add(ends.get(i));
            }
        }
        GraphWriter.Value logits = export(head, graph, "head", ends.size() == 1 ? ends.get(0) : join(graph, ends));
        outputs.add(0, last.export(graph, "output", graph.reshape("head/flat", logits, 1, logits.size())));
        return graph.finish(inputs, outputs);
    }

    static GraphWriter.Value export(List<Layer> layers, GraphWriter graph, String name, GraphWriter.Value input) {
        GraphWriter.Value value = input;
        for (int i = 0; i < layers.size(); i++) {
            value = layers.get(i).export(graph, name + "/" + i, value);
        }
        return value;
    }

    /**
     * Concatenates the branches' results. An int8 concatenation only copies bytes, so its parts are first brought to
     * the same steps.
     */
    private GraphWriter.Value join(GraphWriter graph, List<GraphWriter.Value> ends) {
        int[] parts = ends.stream()
                .mapToInt(end -> graph.add(
                                Op.QUANTIZE,
                                null,
                                graph.activation("join/" + end.index(), end.shape(), joinRange.steps()),
                                end.index())
                        .index())
                .toArray();
        ConcatenationOptionsT options = new ConcatenationOptionsT();
        options.setAxis(1);
        int[] shape = {1, ends.stream().mapToInt(GraphWriter.Value::size).sum()};
        return graph.add(Op.CONCATENATION, options, graph.activation("join", shape, joinRange.steps()), parts);
    }

    /** Returns this network in PyTorch, with the weights that it has at each call. */
    public Inference inference(Pass pass) {
        return new Inference() {
            @Override
            public float[][] run(float[]... inputs) {
                return runAll(List.<float[][]>of(inputs)).get(0);
            }

            @Override
            public List<float[][]> runAll(List<float[][]> cases) {
                if (cases.isEmpty()) {
                    return List.of();
                }
                try (NDManager scope = Torch.scope()) {
                    List<NDArray> inputs = IntStream.range(0, branches.size())
                            .mapToObj(i -> Torch.stack(scope, cases, given -> given[i]))
                            .toList();
                    List<float[]> outputs = forward(inputs, pass).outputs().stream()
                            .map(NDArray::toFloatArray)
                            .toList();
                    return IntStream.range(0, cases.size())
                            .mapToObj(row -> outputs.stream()
                                    .map(all -> Arrays.copyOfRange(
                                            all,
                                            row * (all.length / cases.size()),
                                            (row + 1) * (all.length / cases.size())))
                                    .toArray(float[][]::new))
                            .toList();
                }
            }
        };
    }
}
