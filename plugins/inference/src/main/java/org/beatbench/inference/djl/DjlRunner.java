package org.beatbench.inference.djl;

import ai.djl.MalformedModelException;
import ai.djl.Model;
import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.training.ParameterStore;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.engine.Engine;

/** One DJL model and so one interpreter, which threads must not share. */
final class DjlRunner implements Engine.Runner {
    private final Model model;
    private final ParameterStore noParameters;
    private ByteBuffer[] inputBuffers = new ByteBuffer[0];

    DjlRunner(byte[] bytes) {
        try {
            model = Model.newInstance("model", "TFLite");
        } catch (EngineException | IllegalStateException | LinkageError e) {
            throw new BadInputException("the djl engine could not start: " + e.getMessage()
                    + "; it unpacks its library into ~/.djl.ai, or into the folder that DJL_CACHE_DIR names");
        }
        try {
            model.load(new ByteArrayInputStream(bytes));
            // DJL makes an empty temporary folder for each model that it loads from a stream.
            Files.deleteIfExists(model.getModelPath());
        } catch (IOException | MalformedModelException | IllegalArgumentException | IllegalStateException e) {
            model.close();
            throw new BadInputException("the djl engine cannot load the model: " + e.getMessage());
        }
        noParameters = new ParameterStore(model.getNDManager(), false);
    }

    @Override
    public byte[][] run(byte[]... inputs) {
        if (inputBuffers.length == 0) {
            inputBuffers = Arrays.stream(inputs)
                    .map(input -> model.getNDManager().allocateDirect(input.length))
                    .toArray(ByteBuffer[]::new);
        }
        try (NDManager scope = model.getNDManager().newSubManager()) {
            NDList tensors = new NDList(inputs.length);
            for (int i = 0; i < inputs.length; i++) {
                tensors.add(scope.create(
                        inputBuffers[i].clear().put(inputs[i]).flip(), new Shape(inputs[i].length), DataType.INT8));
            }
            NDList results = model.getBlock().forward(noParameters, tensors, false);
            byte[][] outputs = new byte[results.size()][];
            for (int i = 0; i < outputs.length; i++) {
                // The buffer is the interpreter's own memory, which the next run overwrites.
                ByteBuffer result = results.get(i).toByteBuffer();
                outputs[i] = new byte[result.remaining()];
                result.get(outputs[i]);
            }
            return outputs;
        }
    }

    @Override
    public void close() {
        model.close();
    }
}
