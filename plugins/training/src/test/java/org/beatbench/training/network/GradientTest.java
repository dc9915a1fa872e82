package org.beatbench.training.network;

import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.ndarray.NDManager;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.beatbench.training.network.layers.Dense;
import org.beatbench.training.network.layers.FilterBank;
import org.beatbench.training.network.layers.Squash;
import org.beatbench.training.network.tensors.Pass;
import org.beatbench.training.network.tensors.Torch;
import org.beatbench.training.network.tensors.Weights;
import org.junit.jupiter.api.Test;

class GradientTest {
    @Test
    void gradientsEqualFiniteDifferences() {
        Random random = new Random(1);
        IntFunction<float[]> values = count -> Weights.glorot(1, count, random).values();
        Network network = new Network(
                List.of(new Network.Branch(
                        "beat",
                        16,
                        List.of(
                                new FilterBank(List.of(values.apply(6), values.apply(6), values.apply(6)), true),
                                Squash.TANH),
                        false)),
                List.of(Dense.logits(3, 2, 16, random)),
                Squash.SOFTMAX);
        List<Example> batch = IntStream.range(0, 32)
                .mapToObj(i -> new Example(List.of(values.apply(16)), new float[] {i % 2, 1 - i % 2}))
                .toList();
        Fitting fitting = new Fitting(network, batch, Loss.CROSS_ENTROPY, 32, random, line -> {});
        DoubleSupplier loss = () -> {
            try (NDManager scope = Torch.scope()) {
                return fitting.backward(scope, batch, Pass.TRAIN);
            }
        };
        List<float[]> gradients;
        try (NDManager scope = Torch.scope()) {
            fitting.backward(scope, batch, Pass.TRAIN);
            gradients = network.weights().stream().map(Weights::gradient).toList();
        }
        assertThat(gradients.get(0)).isNotEqualTo(new float[18]);
        for (int tensor = 0; tensor < gradients.size(); tensor++) {
            float[] weights = network.weights().get(tensor).values();
            for (int i = 0; i < weights.length; i++) {
                float kept = weights[i];
                weights[i] = kept + 1e-3f;
                double above = loss.getAsDouble();
                weights[i] = kept - 1e-3f;
                double below = loss.getAsDouble();
                weights[i] = kept;
                // A step may change which sample is the maximum; the slope on its other side is then the true one.
                double here = loss.getAsDouble();
                double slope = gradients.get(tensor)[i];
                assertThat(DoubleStream.of((above - below) / 2e-3, (above - here) / 1e-3, (here - below) / 1e-3)
                                .map(measured -> Math.abs(measured - slope))
                                .min()
                                .orElseThrow())
                        .isLessThan(4e-4);
            }
        }
    }
}
