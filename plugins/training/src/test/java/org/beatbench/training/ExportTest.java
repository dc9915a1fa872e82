package org.beatbench.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.beatbench.inference.Inference;
import org.beatbench.inference.TfliteModel;
import org.beatbench.inference.djl.DjlEngine;
import org.beatbench.signal.Tier;
import org.beatbench.training.network.Example;
import org.beatbench.training.network.Fitting;
import org.beatbench.training.network.Loss;
import org.beatbench.training.network.Network;
import org.beatbench.training.network.tensors.Pass;
import org.beatbench.training.papers.AutoencoderTrainer;
import org.beatbench.training.papers.FeatureTrainer;
import org.beatbench.training.papers.MatchedFilterTrainer;
import org.beatbench.training.papers.TransformerTrainer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ExportTest {
    private final Random random = new Random(1);

    private float[] wave(int length, double cycles) {
        double phase = random.nextDouble();
        float[] samples = new float[length];
        IntStream.range(0, length)
                .forEach(i -> samples[i] = (float) (0.5 + 0.4 * Math.sin(2 * Math.PI * cycles * i / length + phase)));
        return samples;
    }

    /** Trains, quantises and exports, and compares the file with the network: with its rounding, and without. */
    private void check(Network network, List<Example> examples, Loss loss) {
        Fitting fitting = new Fitting(network, examples, loss, 32, random, line -> {});
        fitting.train(25, 3e-3, 1e-4);
        fitting.quantise(1, 1e-4);
        List<float[][]> cases = examples.stream()
                .map(example -> example.inputs().toArray(float[][]::new))
                .toList();
        try (Inference file =
                TfliteModel.parse(Path.of("test.tflite"), network.export()).open(new DjlEngine())) {
            List<float[][]> exported = file.runAll(cases);
            DoubleSummaryStatistics rounded =
                    steps(exported, network.inference(Pass.QUANTISED).runAll(cases));
            assertThat(rounded.getAverage()).isLessThan(1);
            assertThat(rounded.getMax()).isLessThanOrEqualTo(8);
            assertThat(steps(exported, network.inference(Pass.FLOAT).runAll(cases))
                            .getAverage())
                    .isLessThan(3);
            assertThat(steps(
                                    exported,
                                    examples.stream()
                                            .map(example -> new float[][] {example.target()})
                                            .toList())
                            .getAverage())
                    .as("the file has learnt the task")
                    .isLessThan(25);
        }
    }

    /** Differences of the first output, in its int8 steps. */
    private static DoubleSummaryStatistics steps(List<float[][]> one, List<float[][]> other) {
        return IntStream.range(0, one.size())
                .boxed()
                .flatMapToDouble(row -> IntStream.range(0, one.get(row)[0].length)
                        .mapToDouble(i -> 256 * Math.abs(one.get(row)[0][i] - other.get(row)[0][i])))
                .summaryStatistics();
    }

    @Test
    void theAutoencodersFileComputesWhatItsNetworkDoes() {
        Network network = new AutoencoderTrainer.OfDense().network(random);
        assertThat(network.parameterCount()).isEqualTo(176_936);
        check(
                network,
                IntStream.range(0, 128)
                        .mapToObj(i -> wave(300, 1 + i % 2))
                        .map(wave -> new Example(List.of(wave), wave))
                        .toList(),
                Loss.ABSOLUTE_ERROR);
    }

    @Test
    @Tag(Tier.TRAINING)
    void theMatchedFiltersFileComputesWhatItsNetworkDoes() {
        Network network = MatchedFilterTrainer.network(
                IntStream.range(0, 11).mapToObj(i -> wave(32, 1 + i / 2.0)).toList(), true, 64, 3, random);
        check(
                network,
                IntStream.range(0, 900)
                        .mapToObj(i -> new Example(
                                List.of(
                                        wave(64, i % 3 == 2 ? 2 : 8),
                                        new float[] {i % 3 == 1 ? 0.5f : 1, 1 + random.nextFloat() / 4, 1, 1}),
                                new float[] {i % 3 == 0 ? 1 : 0, i % 3 == 1 ? 1 : 0, i % 3 == 2 ? 1 : 0}))
                        .toList(),
                Loss.CROSS_ENTROPY);
    }

    private List<Example> threeClasses(int length, int classes, boolean intervals) {
        return IntStream.range(0, 192)
                .mapToObj(i -> {
                    float[] wave = wave(length, 1 + 2 * (i % 3));
                    IntStream.range(0, length)
                            .forEach(at -> wave[at] = (wave[at] - 0.5f) * (1 + i % 3) + (i % 3 - 1) / 2f);
                    return Example.of(
                            intervals ? new float[][] {wave, wave(2, 0.3)} : new float[][] {wave}, i % 3, classes, 1);
                })
                .toList();
    }

    @Test
    @Tag(Tier.TRAINING)
    void theTransformersFileComputesWhatItsNetworkDoes() {
        Network network = TransformerTrainer.network(random);
        assertThat(network.parameterCount()).isBetween(6500, 6700);
        check(network, threeClasses(198, 5, true), Loss.CROSS_ENTROPY);
    }

    @Test
    @Tag(Tier.TRAINING)
    void theFilesOfTheLstmAndTheConvolutionalNetsComputeWhatTheirNetworksDo() {
        check(new FeatureTrainer.OfLstm().network(random), threeClasses(60, 5, false), Loss.CROSS_ENTROPY);
        check(new FeatureTrainer.OfCnn().network(random), threeClasses(20, 5, false), Loss.CROSS_ENTROPY);
        check(
                new AutoencoderTrainer.OfConv().network(random),
                IntStream.range(0, 128)
                        .mapToObj(i -> wave(300, 1))
                        .map(wave -> new Example(List.of(wave), wave))
                        .toList(),
                Loss.ABSOLUTE_ERROR);
    }
}
