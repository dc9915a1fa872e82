package org.beatbench.inference.micro.kernels;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.beatbench.inference.micro.arithmetic.Clamp;
import org.beatbench.inference.micro.arithmetic.Factor;
import org.beatbench.inference.micro.arithmetic.Matrix;
import org.beatbench.inference.micro.graph.Node;
import org.beatbench.inference.micro.graph.Slot;
import org.tensorflow.lite.schema.Conv2DOptions;
import org.tensorflow.lite.schema.DepthwiseConv2DOptions;
import org.tensorflow.lite.schema.Padding;
import org.tensorflow.lite.schema.Pool2DOptions;
import org.tensorflow.lite.schema.TransposeConvOptions;

/**
 * Convolutions and pooling: a window slides over the height and width of a tensor whose last dimension is the channel.
 */
final class SlidingWindows {
    private static final int MOST_TAPS = 1 << 24;

    /** How the window moves along the height or the width. */
    private record Slide(int size, int stride, int dilation) {
        /** Returns the first tap's place for the first output. */
        int start(int length, int outputs, int padding) {
            Node.needFit(
                    IntStream.of(size, stride, dilation).allMatch(value -> value >= 1 && value <= Short.MAX_VALUE));
            int reach = (size - 1) * dilation + 1;
            Node.needFit(outputs == (length + stride - (padding == Padding.SAME ? 1 : reach)) / stride);
            return -Math.max(0, (outputs - 1) * stride + reach - length) / 2;
        }
    }

    private SlidingWindows() {}

    /**
     * Returns, for each output position, the index at which each tap's channels begin in the input, or -1 in the
     * padding.
     */
    private static int[][] taps(Slot input, Slot output, int padding, Slide down, Slide across) {
        Node.needFit(input.shape().length == 4 && output.shape().length == 4 && input.fromEnd(3) == output.fromEnd(3));
        int height = input.fromEnd(2);
        int width = input.fromEnd(1);
        int top = down.start(height, output.fromEnd(2), padding);
        int left = across.start(width, output.fromEnd(1), padding);
        int positions = output.size() / output.fromEnd(0);
        Node.need((long) positions * down.size * across.size <= MOST_TAPS, "it is too large for this engine");
        int[][] taps = new int[positions][down.size * across.size];
        for (int position = 0; position < positions; position++) {
            int row = position / output.fromEnd(1);
            for (int tap = 0; tap < taps[position].length; tap++) {
                int y = top + row % output.fromEnd(2) * down.stride + tap / across.size * down.dilation;
                int x = left + position % output.fromEnd(1) * across.stride + tap % across.size * across.dilation;
                taps[position][tap] = y < 0 || y >= height || x < 0 || x >= width
                        ? -1
                        : ((row / output.fromEnd(2) * height + y) * width + x) * input.fromEnd(0);
            }
        }
        return taps;
    }

    static Runnable convolution(Node node) {
        Conv2DOptions options = node.neededOptions(new Conv2DOptions());
        Slot weights = node.weights(1, slot -> slot.fromEnd(3));
        int[][] taps = taps(
                node.input(0),
                node.output(),
                options.padding(),
                new Slide(weights.fromEnd(2), options.strideH(), options.dilationHFactor()),
                new Slide(weights.fromEnd(1), options.strideW(), options.dilationWFactor()));
        return convolve(node, node.input(0), weights, 2, taps, options.fusedActivationFunction());
    }

    /** Prepares TRANSPOSE_CONV by reversing the taps of the convolution that would turn this output into this input. */
    static Runnable transposed(Node node) {
        TransposeConvOptions options = node.neededOptions(new TransposeConvOptions());
        Slot input = node.input(2);
        Slot weights = node.weights(1, slot -> slot.fromEnd(3));
        Slot output = node.output();
        int[][] back = taps(
                output,
                input,
                options.padding(),
                new Slide(weights.fromEnd(2), options.strideH(), 1),
                new Slide(weights.fromEnd(1), options.strideW(), 1));
        int positions = output.size() / output.fromEnd(0);
        Node.need((long) positions * back[0].length <= MOST_TAPS, "it is too large for this engine");
        int[][] taps = new int[positions][back[0].length];
        Arrays.stream(taps).forEach(position -> Arrays.fill(position, -1));
        for (int source = 0; source < back.length; source++) {
            for (int tap = 0; tap < back[source].length; tap++) {
                if (back[source][tap] >= 0) {
                    taps[back[source][tap] / output.fromEnd(0)][tap] = source * input.fromEnd(0);
                }
            }
        }
        return convolve(node, input, weights, 3, taps, options.fusedActivationFunction());
    }

    private static Runnable convolve(Node node, Slot input, Slot weights, int biasInput, int[][] taps, int activation) {
        Slot output = node.output();
        int depth = input.fromEnd(0);
        int channels = output.fromEnd(0);
        Node.needFit(weights.shape().length == 4 && weights.fromEnd(0) == depth && weights.fromEnd(3) == channels);
        Factor[] factors = Products.factors(input, weights, output, channels);
        Clamp clamp = Clamp.of(output, activation);
        int[] bias = node.bias(biasInput, channels);
        Node.need((long) taps.length * weights.size() / channels <= MOST_TAPS, "it is too large for this engine");
        // Signals have many positions and few channels, so the positions make the long inner loop.
        int[][] patches = new int[weights.size() / channels][taps.length];
        int[][] starts = new int[taps[0].length][taps.length];
        Arrays.setAll(
                starts,
                tap -> Arrays.stream(taps).mapToInt(position -> position[tap]).toArray());
        int[] start = new int[taps.length];
        Matrix matrix = new Matrix(patches, start);
        return () -> {
            for (int row = 0; row < patches.length; row++) {
                gather(input.values(), input.zero(), starts[row / depth], row % depth, patches[row]);
            }
            for (int channel = 0; channel < channels; channel++) {
                Arrays.fill(start, bias[channel]);
                int[] sums = matrix.times(weights.values(), channel * patches.length, 0);
                factors[channel].applyAll(sums);
                clamp.store(sums, output.values(), channel, channels);
            }
        };
    }

    private static void gather(byte[] values, int zero, int[] starts, int channel, int[] centred) {
        for (int i = 0; i < starts.length; i++) {
            centred[i] = starts[i] < 0 ? 0 : values[starts[i] + channel] - zero;
        }
    }

    static Runnable depthwise(Node node) {
        DepthwiseConv2DOptions options = node.neededOptions(new DepthwiseConv2DOptions());
        Slot input = node.input(0);
        Slot weights = node.weights(1, slot -> slot.fromEnd(0));
        Slot output = node.output();
        int channels = output.fromEnd(0);
        Node.needFit(weights.shape().length == 4
                && weights.fromEnd(3) == 1
                && weights.fromEnd(0) == channels
                && channels % input.fromEnd(0) == 0);
        int copies = channels / input.fromEnd(0);
        int[][] taps = taps(
                input,
                output,
                options.padding(),
                new Slide(weights.fromEnd(2), options.strideH(), options.dilationHFactor()),
                new Slide(weights.fromEnd(1), options.strideW(), options.dilationWFactor()));
        Factor[] factors = Products.factors(input, weights, output, channels);
        Clamp clamp = Clamp.of(output, options.fusedActivationFunction());
        int[] bias = node.bias(2, channels);
        return () -> {
            for (int position = 0; position < taps.length; position++) {
                int[] sums = bias.clone();
                for (int tap = 0; tap < taps[position].length; tap++) {
                    int from = taps[position][tap];
                    for (int channel = 0; from >= 0 && channel < channels; channel++) {
                        sums[channel] += (input.values()[from + channel / copies] - input.zero())
                                * weights.values()[tap * channels + channel];
                    }
                }
                Products.store(sums, factors, clamp, output.values(), position * channels);
            }
        };
    }

    /**
     * Prepares mean or maximum pooling. The mean leaves the padding out, and rounds the stored steps rather than the
     * centred ones.
     */
    static Runnable pool(Node node, boolean mean) {
        Pool2DOptions options = node.neededOptions(new Pool2DOptions());
        Slot input = node.input(0);
        Slot output = node.output();
        int channels = output.fromEnd(0);
        Node.needFit(input.fromEnd(0) == channels);
        int[][] taps = taps(
                input,
                output,
                options.padding(),
                new Slide(options.filterHeight(), options.strideH(), 1),
                new Slide(options.filterWidth(), options.strideW(), 1));
        Arrays.setAll(
                taps,
                position ->
                        Arrays.stream(taps[position]).filter(tap -> tap >= 0).toArray());
        Clamp clamp = Clamp.of(output, options.fusedActivationFunction());
        return () -> {
            for (int position = 0, at = 0; position < taps.length; position++) {
                int count = taps[position].length;
                for (int channel = 0; channel < channels; channel++) {
                    int result = mean ? 0 : Byte.MIN_VALUE;
                    for (int tap : taps[position]) {
                        int value = input.values()[tap + channel];
                        result = mean ? result + value : Math.max(result, value);
                    }
                    output.values()[at++] = clamp.apply(
                            (mean ? (result + Integer.signum(result) * (count / 2)) / count : result) - output.zero());
                }
            }
        };
    }
}
