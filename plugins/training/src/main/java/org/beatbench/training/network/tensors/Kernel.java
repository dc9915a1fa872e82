package org.beatbench.training.network.tensors;

/** A convolution's window. Dilation goes along the width. A padded one has odd sides and keeps the size. */
public record Kernel(int height, int width, int dilation, boolean padded) {
    public static Kernel square(int side) {
        return new Kernel(side, side, 1, true);
    }

    public static Kernel padded(int width) {
        return new Kernel(1, width, 1, true);
    }

    public static Kernel dilated(int width, int dilation) {
        return new Kernel(1, width, dilation, false);
    }

    public Grid over(Grid input, int filters) {
        return padded
                ? new Grid(input.height(), input.width(), filters)
                : new Grid(input.height() - height + 1, input.width() - (width - 1) * dilation, filters);
    }
}
