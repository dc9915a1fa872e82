package org.beatbench.training.network.layers;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.Activation;
import org.beatbench.inference.file.Quantisation;
import org.beatbench.training.network.tensors.Pass;
import org.beatbench.training.network.tensors.Range;
import org.beatbench.training.tflite.GraphWriter;
import org.beatbench.training.tflite.Op;
import org.tensorflow.lite.schema.SoftmaxOptionsT;

/** The saturating functions, whose int8 outputs have ranges that TensorFlow Lite fixes. */
public enum Squash implements Layer {
    SIGMOID,
    TANH,
    SOFTMAX;

    @Override
    public NDArray forward(NDArray input, Pass pass) {
        NDArray output = switch (this) {
            case SIGMOID -> Activation.sigmoid(input);
            case TANH -> input.tanh();
            case SOFTMAX -> input.softmax(-1);
        };
        return pass == Pass.QUANTISED ? Range.rounded(output, steps()) : output;
    }

    @Override
    public GraphWriter.Value export(GraphWriter graph, String name, GraphWriter.Value input) {
        GraphWriter.Value output = graph.activation(name, input.shape(), steps());
        if (this == SOFTMAX) {
            SoftmaxOptionsT options = new SoftmaxOptionsT();
            options.setBeta(1);
            return graph.add(Op.SOFTMAX, options, output, input.index());
        }
        return graph.add(this == TANH ? Op.TANH : Op.LOGISTIC, null, output, input.index());
    }

    private Quantisation steps() {
        return this == TANH ? new Quantisation(1f / 128, 0) : new Quantisation(1f / 256, -128);
    }
}
