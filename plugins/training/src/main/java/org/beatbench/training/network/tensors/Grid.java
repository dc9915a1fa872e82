package org.beatbench.training.network.tensors;

import ai.djl.ndarray.NDArray;

/** How a layer reads a flat case: as rows of places with channels, the channels innermost as in a .tflite file. */
public record Grid(int height, int width, int channels) {
    public static Grid series(int length, int channels) {
        return new Grid(1, length, channels);
    }

    public int size() {
        return height * width * channels;
    }

    public int[] shape() {
        return new int[] {1, height, width, channels};
    }

    /** Puts the channels second, as PyTorch wants them. This only relabels the dimensions, and moves no value. */
    public NDArray toTorch(NDArray flat) {
        return flat.reshape(-1, height, width, channels).transpose(0, 3, 1, 2);
    }

    public static NDArray flat(NDArray torch) {
        return torch.transpose(0, 2, 3, 1).reshape(torch.getShape().get(0), -1);
    }
}
