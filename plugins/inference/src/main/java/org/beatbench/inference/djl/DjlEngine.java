package org.beatbench.inference.djl;

import java.util.Optional;
import java.util.stream.IntStream;
import org.beatbench.inference.ModelFile;
import org.beatbench.signal.engine.Engine;
import org.tensorflow.lite.schema.BuiltinOperator;

/** DJL's TensorFlow Lite engine. It rounds slightly differently from TensorFlow Lite Micro. */
public final class DjlEngine implements Engine {
    static {
        DjlOffline.ensure();
    }

    @Override
    public String id() {
        return "djl";
    }

    @Override
    public Optional<String> unavailable() {
        return DjlEngine.class.getResource("/native/lib/tflite.properties") != null
                ? Optional.empty()
                : Optional.of("the djl engine has no TensorFlow Lite library for " + System.getProperty("os.name")
                        + " on " + System.getProperty("os.arch") + "; use the micro engine");
    }

    @Override
    public Optional<String> objection(byte[] model) {
        boolean perChannel = ModelFile.read(
                model,
                file -> IntStream.range(0, file.graph().operatorsLength())
                        .mapToObj(file.graph()::operators)
                        .filter(operator -> file.code(operator) == BuiltinOperator.FULLY_CONNECTED)
                        .map(operator -> file.tensor(operator.inputs(1)).quantization())
                        .anyMatch(steps -> steps != null && steps.scaleLength() > 1));
        return perChannel
                ? Optional.of(
                        "the djl engine gives wrong results for dense layers with a scale for each channel; use the micro engine")
                : Optional.empty();
    }

    @Override
    public Runner load(byte[] model) {
        return new DjlRunner(model);
    }
}
