package org.beatbench.training.network;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.training.GradientCollector;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.training.network.tensors.Pass;
import org.beatbench.training.network.tensors.Torch;
import org.beatbench.training.network.tensors.Weights;

/** Fits one network to its examples: first in floating point, then with int8 rounding in the loop. */
public final class Fitting {
    private static final int CALIBRATION_BATCH = 1024;

    private final Network network;
    private final Supplier<List<Example>> draw;
    private final Loss loss;
    private final int batchSize;
    private final Random random;
    private final Consumer<String> log;

    public Fitting(
            Network network, List<Example> examples, Loss loss, int batchSize, Random random, Consumer<String> log) {
        this(network, always(new ArrayList<>(examples)), loss, batchSize, random, log);
    }

    private static Supplier<List<Example>> always(List<Example> examples) {
        return () -> examples;
    }

    /** Fits to examples that change: {@code draw} gives each epoch's, in a list that may be shuffled. */
    public Fitting(
            Network network,
            Supplier<List<Example>> draw,
            Loss loss,
            int batchSize,
            Random random,
            Consumer<String> log) {
        this.network = network;
        this.draw = draw;
        this.loss = loss;
        this.batchSize = batchSize;
        this.random = random;
        this.log = log;
    }

    /** Trains in floating point. The learning rate falls from {@code rate} to {@code lastRate} along half a cosine. */
    public void train(int epochs, double rate, double lastRate) {
        fit(Pass.TRAIN, epochs, rate, lastRate);
    }

    /** Folds batch normalisation, fixes each activation's range on the examples, and fine-tunes with rounding. */
    public void quantise(int epochs, double rate) {
        network.fold();
        for (List<Example> batch : batches(draw.get(), CALIBRATION_BATCH)) {
            try (NDManager scope = Torch.scope()) {
                network.forward(inputs(scope, batch), Pass.CALIBRATE);
            }
        }
        fit(Pass.QUANTISED, epochs, rate, 0);
    }

    private void fit(Pass pass, int epochs, double rate, double lastRate) {
        List<Adam> optimisers = optimisers();
        for (int epoch = 0; epoch < epochs; epoch++) {
            double epochRate = lastRate + (rate - lastRate) * (1 + StrictMath.cos(Math.PI * epoch / epochs)) / 2;
            log.accept((pass == Pass.TRAIN ? "float" : "int8") + " epoch " + (epoch + 1) + "/" + epochs + ", loss "
                    + Decimal.fixed(epoch(optimisers, pass, epochRate), 5));
        }
    }

    private List<Adam> optimisers() {
        return network.weights().stream()
                .filter(Weights::trainable)
                .map(Adam::new)
                .toList();
    }

    /** Trains for one epoch, and returns the mean loss. */
    private double epoch(List<Adam> optimisers, Pass pass, double rate) {
        List<Example> examples = draw.get();
        Collections.shuffle(examples, random);
        double total = 0;
        for (List<Example> batch : batches(examples, batchSize)) {
            try (NDManager scope = Torch.scope()) {
                total += batch.size() * backward(scope, batch, pass);
                optimisers.forEach(optimiser -> optimiser.step(rate));
            }
        }
        if (!Double.isFinite(total)) {
            throw new BadInputException("the training diverged; try another seed");
        }
        return total / examples.size();
    }

    /** Returns the batch's loss and leaves its gradients on the weights until {@code scope} closes. */
    float backward(NDManager scope, List<Example> batch, Pass pass) {
        try (GradientCollector gradients = Torch.gradients()) {
            NDArray value =
                    loss.of(network.forward(inputs(scope, batch), pass), Torch.stack(scope, batch, Example::target));
            gradients.backward(value);
            return value.getFloat();
        }
    }

    private static List<List<Example>> batches(List<Example> examples, int size) {
        return IntStream.iterate(0, from -> from < examples.size(), from -> from + size)
                .mapToObj(from -> examples.subList(from, Math.min(examples.size(), from + size)))
                .toList();
    }

    private static List<NDArray> inputs(NDManager scope, List<Example> batch) {
        return IntStream.range(0, batch.get(0).inputs().size())
                .mapToObj(i ->
                        Torch.stack(scope, batch, example -> example.inputs().get(i)))
                .toList();
    }
}
