package org.beatbench.inference.djl;

import java.util.Optional;
import org.beatbench.signal.engine.Engine;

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
                        + " on " + System.getProperty("os.arch") + "; it runs on x86-64 Linux and Intel Macs");
    }

    @Override
    public Runner load(byte[] model) {
        return new DjlRunner(model);
    }
}
