package org.beatbench.inference.tflite;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.beatbench.inference.file.ModelFile;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.engine.Engine;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.tensorflowlite.BuiltinOpResolverWithoutDefaultDelegates;
import org.bytedeco.tensorflowlite.FlatBufferModel;
import org.bytedeco.tensorflowlite.Interpreter;
import org.bytedeco.tensorflowlite.InterpreterBuilder;
import org.bytedeco.tensorflowlite.TfLiteTensor;
import org.jspecify.annotations.Nullable;

/** One interpreter, which threads must not share. It uses no delegate, so it runs each layer as the file has it. */
public final class TfliteRunner implements Engine.Runner {
    /** The native objects, the newest first. Each may refer to the older ones. */
    private final Deque<Pointer> owned = new ArrayDeque<>();

    private final Interpreter interpreter;
    private final int[] inputBytes;
    private final int outputs;

    TfliteRunner(byte[] bytes) {
        inputBytes = new int[ModelFile.read(bytes, file -> file.graph().inputsLength())];
        outputs = ModelFile.read(bytes, file -> file.graph().outputsLength());
        FlatBufferModel model = FlatBufferModel.VerifyAndBuildFromBuffer(own(new BytePointer(bytes)), bytes.length);
        need(model != null && !model.isNull(), "read");
        own(model);
        interpreter = new Interpreter((Pointer) null);
        InterpreterBuilder builder =
                own(new InterpreterBuilder(model, own(new BuiltinOpResolverWithoutDefaultDelegates())));
        need(builder.apply(interpreter, 1) == 0 && own(interpreter).AllocateTensors() == 0, "load");
        Arrays.setAll(inputBytes, i -> (int) interpreter.input_tensor(i).bytes());
    }

    private <T extends Pointer> T own(T pointer) {
        owned.push(pointer);
        return pointer;
    }

    /**
     * Closes the runner and fails unless a native call succeeded. The library prints its own reason on standard error.
     */
    private void need(boolean succeeded, String verb) {
        if (!succeeded) {
            close();
            throw new BadInputException("the tflite engine cannot " + verb + " the model");
        }
    }

    /** Makes {@code starting} run just before each layer from now on. */
    public void watch(Runnable starting) {
        interpreter.SetCancellationFunction(null, own(new Interpreter.Check_cancelled_func_Pointer() {
            @Override
            public boolean call(@Nullable Pointer data) {
                starting.run();
                return false;
            }
        }));
    }

    @Override
    public byte[][] run(byte[]... values) {
        if (owned.isEmpty()) {
            throw new BadInputException("the tflite engine cannot run the model");
        }
        interpreter.ResetVariableTensors();
        for (int i = 0; i < inputBytes.length; i++) {
            data(interpreter.input_tensor(i)).put(values[i], 0, inputBytes[i]);
        }
        need(interpreter.Invoke() == 0, "run");
        byte[][] results = new byte[outputs][];
        for (int i = 0; i < outputs; i++) {
            TfLiteTensor tensor = interpreter.output_tensor(i);
            results[i] = new byte[(int) tensor.bytes()];
            data(tensor).get(results[i]);
        }
        return results;
    }

    private static BytePointer data(TfLiteTensor tensor) {
        return new BytePointer(tensor.data().data());
    }

    @Override
    public int[] inputBytes() {
        return inputBytes.clone();
    }

    @Override
    public void close() {
        while (!owned.isEmpty()) {
            owned.pop().close();
        }
    }
}
