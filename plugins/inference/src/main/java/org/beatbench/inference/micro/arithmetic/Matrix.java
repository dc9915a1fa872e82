package org.beatbench.inference.micro.arithmetic;

/**
 * Weights laid out by input, so that the inner loop adds whole rows, which the JIT turns into vector instructions.
 * Inputs at zero, as half of those after a ReLU are, cost nothing.
 */
public final class Matrix {
    private final int[][] rows;
    private final int[] bias;
    private final int[] sums;
    private final int[] live;

    /** Uses these rows, one for each input, without copying them, so the caller may change them between calls. */
    public Matrix(int[][] rows, int[] bias) {
        this.rows = rows;
        this.bias = bias;
        sums = new int[bias.length];
        live = new int[rows.length + 3];
    }

    /** Copies {@code weights}, which holds all the weights of one output, then all of the next. */
    public Matrix(byte[] weights, int[] bias) {
        this(new int[weights.length / bias.length][bias.length], bias);
        for (int i = 0; i < weights.length; i++) {
            rows[i % rows.length][i / rows.length] = weights[i];
        }
    }

    /**
     * Returns the bias plus the weights times the values from {@code from} on, each minus its zero point. The next call
     * overwrites the returned array.
     */
    public int[] times(byte[] values, int from, int zero) {
        int count = 0;
        for (int i = 0; i < rows.length; i++) {
            live[count] = i;
            count += (values[from + i] - zero | zero - values[from + i]) >>> 31;
        }
        System.arraycopy(bias, 0, sums, 0, sums.length);
        for (int next = 0; next < count; next += 4) {
            int a = live[next], b = live[next + 1], c = live[next + 2], d = live[next + 3];
            add(
                    sums,
                    rows[a],
                    values[from + a] - zero,
                    rows[b],
                    next + 1 < count ? values[from + b] - zero : 0,
                    rows[c],
                    next + 2 < count ? values[from + c] - zero : 0,
                    rows[d],
                    next + 3 < count ? values[from + d] - zero : 0);
        }
        return sums;
    }

    private static void add(int[] sums, int[] rowA, int a, int[] rowB, int b, int[] rowC, int c, int[] rowD, int d) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += a * rowA[i] + b * rowB[i] + c * rowC[i] + d * rowD[i];
        }
    }
}
