package org.beatbench.inference.djl;

import ai.djl.engine.EngineException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.beatbench.inference.file.ModelFile;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.engine.Engine;
import org.tensorflow.lite.Interpreter;
import org.tensorflow.lite.schema.TensorT;

/**
 * One interpreter, which threads must not share. It is driven directly, since DJL's model class cannot reset an LSTM.
 */
final class DjlRunner implements Engine.Runner {
    private final Interpreter interpreter;
    private final ByteBuffer[] inputs;
    private final boolean stateful;

    DjlRunner(byte[] bytes) {
        // Unpacking the whole file finds a cut or damaged one before the native code can crash on it.
        stateful = ModelFile.read(
                bytes,
                file -> Arrays.stream(file.model().unpack().getSubgraphs()[0].getTensors())
                        .anyMatch(TensorT::getIsVariable));
        try {
            ai.djl.engine.Engine.getEngine("TFLite");
        } catch (EngineException | IllegalStateException | LinkageError e) {
            throw new BadInputException("the djl engine could not start: " + e.getMessage()
                    + "; it unpacks its library into ~/.djl.ai, or into the folder that DJL_CACHE_DIR names");
        }
        try {
            interpreter =
                    new Interpreter(direct(bytes.length).put(bytes).flip(), new Interpreter.Options().setNumThreads(1));
            interpreter.allocateTensors();
        } catch (IllegalArgumentException | IllegalStateException e) {
            throw new BadInputException("the djl engine cannot load the model: "
                    + String.valueOf(e.getMessage()).strip());
        }
        inputs = IntStream.range(0, interpreter.getInputTensorCount())
                .mapToObj(i -> direct(interpreter.getInputTensor(i).numBytes()))
                .toArray(ByteBuffer[]::new);
    }

    private static ByteBuffer direct(int size) {
        return ByteBuffer.allocateDirect(size).order(ByteOrder.nativeOrder());
    }

    @Override
    public byte[][] run(byte[]... values) {
        for (int i = 0; i < inputs.length; i++) {
            inputs[i].clear().put(values[i]).flip();
        }
        try {
            if (stateful) {
                interpreter.resetVariableTensors();
            }
            interpreter.runForMultipleInputsOutputs(inputs, Map.of());
        } catch (IllegalArgumentException | IllegalStateException e) {
            throw new BadInputException("the djl engine cannot run the model: "
                    + String.valueOf(e.getMessage()).strip());
        }
        byte[][] outputs = new byte[interpreter.getOutputTensorCount()][];
        for (int i = 0; i < outputs.length; i++) {
            // The buffer is the interpreter's own memory, which the next run overwrites.
            ByteBuffer result = interpreter.getOutputTensor(i).asReadOnlyBuffer();
            outputs[i] = new byte[result.remaining()];
            result.get(outputs[i]);
        }
        return outputs;
    }

    @Override
    public int[] inputBytes() {
        return Arrays.stream(inputs).mapToInt(ByteBuffer::capacity).toArray();
    }

    @Override
    public void close() {
        interpreter.close();
    }
}
