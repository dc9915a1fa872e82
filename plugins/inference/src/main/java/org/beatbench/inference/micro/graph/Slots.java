package org.beatbench.inference.micro.graph;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.tensorflow.lite.schema.Model;
import org.tensorflow.lite.schema.QuantizationParameters;
import org.tensorflow.lite.schema.SubGraph;
import org.tensorflow.lite.schema.Tensor;
import org.tensorflow.lite.schema.TensorType;

/** Reads a model's tensors when they are first used, and checks each size before it takes the memory. */
public final class Slots {
    private static final int LIMIT_MEGABYTES = 64;

    private final Model model;
    private final SubGraph graph;
    private final Map<Integer, Slot> read = new HashMap<>();
    private long bytes;

    public Slots(Model model, SubGraph graph) {
        this.model = model;
        this.graph = graph;
    }

    public Slot get(int index) {
        Node.need(index >= 0 && index < graph.tensorsLength(), "a tensor is missing");
        return read.computeIfAbsent(index, key -> slot(graph.tensors(key)));
    }

    private Slot slot(Tensor tensor) {
        int width = switch (tensor.type()) {
            case TensorType.INT8, TensorType.UINT8 -> 1;
            case TensorType.INT16 -> 2;
            case TensorType.INT32, TensorType.FLOAT32 -> 4;
            default -> throw Node.notInt8(tensor.type());
        };
        Node.need(
                tensor.shapeLength() <= Slot.HIGHEST_RANK && tensor.sparsity() == null,
                "a tensor is sparse or has over five dimensions");
        int[] shape =
                IntStream.range(0, tensor.shapeLength()).map(tensor::shape).toArray();
        Node.need(Arrays.stream(shape).allMatch(length -> length > 0), "a tensor is empty or has no fixed shape");
        long size = (long) width * Slot.count(shape);
        bytes += size;
        Node.need(bytes <= LIMIT_MEGABYTES << 20, "the tensors are over the limit of " + LIMIT_MEGABYTES + " MB");
        ByteBuffer data = model.buffers(Objects.checkIndex((int) tensor.buffer(), model.buffersLength()))
                .dataAsByteBuffer();
        boolean constant = data != null && data.hasRemaining() && !tensor.isVariable();
        byte[] values = new byte[(int) size];
        if (constant) {
            Node.need(data.remaining() == size, "a tensor's values do not fit its shape");
            data.get(values);
        }
        QuantizationParameters steps = tensor.quantization();
        if (width == 4) {
            return new Slot(shape, tensor.type(), new float[0], 0, constant, values);
        }
        Node.need(steps != null && steps.scaleLength() >= 1 && steps.scaleLength() <= size, "a tensor has no scale");
        float[] scales = new float[steps.scaleLength()];
        for (int i = 0; i < scales.length; i++) {
            scales[i] = steps.scale(i);
            Node.need(scales[i] > 0 && Float.isFinite(scales[i]), "a tensor's scale is not above zero");
        }
        long zero = steps.zeroPointLength() == 0 ? 0 : steps.zeroPoint(0);
        Node.need(
                zero == (tensor.type() == TensorType.UINT8 ? zero & 0xFF : (byte) zero),
                "a tensor's zero point is out of range");
        return new Slot(shape, tensor.type(), scales, (int) zero, constant, values);
    }
}
