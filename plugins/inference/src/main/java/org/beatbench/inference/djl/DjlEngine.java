package org.beatbench.inference.djl;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beatbench.inference.file.ModelFile;
import org.beatbench.signal.engine.Engine;
import org.tensorflow.lite.schema.BuiltinOperator;
import org.tensorflow.lite.schema.Operator;

/** DJL's TensorFlow Lite engine. It rounds slightly differently from TensorFlow Lite Micro. */
public final class DjlEngine implements Engine {
    private static final int NEWEST_DENSE_VERSION = 9;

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
                        + " on " + System.getProperty("os.arch"));
    }

    @Override
    public Optional<String> objection(byte[] model) {
        return ModelFile.read(model, file -> {
            List<Operator> dense = file.operators().stream()
                    .filter(operator -> file.code(operator) == BuiltinOperator.FULLY_CONNECTED)
                    .toList();
            List<String> reasons = new ArrayList<>();
            if (dense.stream()
                    .map(operator -> file.tensor(operator.inputs(1)).quantization())
                    .anyMatch(steps -> steps != null && steps.scaleLength() > 1)) {
                reasons.add("gives wrong results for dense layers with a scale for each channel");
            }
            if (dense.stream().anyMatch(operator -> file.version(operator) > NEWEST_DENSE_VERSION)) {
                reasons.add("is too old for this version of FULLY_CONNECTED");
            }
            file.foreignOperators().ifPresent(names -> reasons.add("lacks " + names));
            return reasons.isEmpty()
                    ? Optional.empty()
                    : Optional.of("the djl engine " + String.join(", and ", reasons));
        });
    }

    @Override
    public Runner load(byte[] model) {
        return new DjlRunner(model);
    }
}
