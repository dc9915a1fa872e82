package org.beatbench.inference.micro.graph;

import com.google.flatbuffers.Table;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.beatbench.signal.BadInputException;
import org.tensorflow.lite.schema.Operator;
import org.tensorflow.lite.schema.TensorType;

/** One operator of a model, as a kernel sees it while it checks the tensors and prepares its run. */
public record Node(Operator operator, Slots slots) {
    public static void need(boolean holds, String otherwise) {
        if (!holds) {
            throw new BadInputException(otherwise);
        }
    }

    public static void needFit(boolean holds) {
        need(holds, "its tensors or options do not fit together");
    }

    public boolean has(int input) {
        return input < operator.inputsLength() && operator.inputs(input) >= 0;
    }

    public static BadInputException notInt8(int type) {
        return new BadInputException("a tensor is "
                + (type >= 0 && type < TensorType.names.length ? TensorType.name(type) : "of an unknown type")
                + ", and only int8 arithmetic can run");
    }

    /** Returns an input tensor, whatever its type. */
    public Slot given(int input) {
        return slots.get(has(input) ? operator.inputs(input) : -1);
    }

    public Slot input(int input, int type) {
        Slot slot = given(input);
        if (slot.type() != type && (type == TensorType.INT8 || slot.type() == TensorType.FLOAT32)) {
            throw notInt8(slot.type());
        }
        need(slot.type() == type, "input " + input + " is not " + TensorType.name(type));
        return slot;
    }

    public Slot input(int input) {
        Slot slot = input(input, TensorType.INT8);
        needFit(slot.scales().length == 1);
        return slot;
    }

    /** Returns constant, symmetric int8 weights that have one scale, or one for each of {@code channels}. */
    public Slot weights(int input, ToIntFunction<Slot> channels) {
        Slot slot = input(input, TensorType.INT8);
        need(slot.constant() && slot.zero() == 0, "its weights are not constant and symmetric");
        needFit(slot.scales().length == 1 || slot.scales().length == channels.applyAsInt(slot));
        return slot;
    }

    public int[] integers(int input) {
        Slot slot = input(input, TensorType.INT32);
        need(slot.constant(), "input " + input + " is not constant");
        int[] values = new int[slot.size()];
        slot.integers().get(values);
        return values;
    }

    public int[] bias(int input, int count) {
        int[] bias = has(input) ? integers(input) : new int[count];
        needFit(bias.length == count);
        return bias;
    }

    /** Returns an output tensor, whatever its type. */
    public Slot result(int output) {
        Slot slot = slots.get(output < operator.outputsLength() ? operator.outputs(output) : -1);
        needFit(slot.scales().length <= 1 && !slot.constant());
        return slot;
    }

    /** Returns an output tensor, which must have {@code size} values of the type of {@code like}. */
    public Slot result(int output, Slot like, int size) {
        Slot slot = result(output);
        needFit(slot.type() == like.type() && slot.size() == size);
        return slot;
    }

    public Slot output() {
        if (result(0).type() != TensorType.INT8) {
            throw notInt8(result(0).type());
        }
        return result(0);
    }

    /** Returns the int8 output, which must have {@code size} values. */
    public Slot output(int size) {
        needFit(output().size() == size);
        return output();
    }

    /** Points {@code table} at the operator's options, if it has any. */
    public <T extends Table> Optional<T> options(T table) {
        return operator.builtinOptions(table) == null ? Optional.empty() : Optional.of(table);
    }

    public <T extends Table> T neededOptions(T table) {
        return options(table).orElseThrow(() -> new BadInputException("its options are missing"));
    }
}
