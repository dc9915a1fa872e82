package org.beatbench.signal.engine;

import java.util.Optional;

/** Runs TensorFlow Lite models. Implementations are found through {@link java.util.ServiceLoader}. */
public interface Engine {
    /** Returns the short, unique name by which a user selects this engine. */
    String id();

    /** Says why this engine cannot run on this machine; empty if it can. */
    Optional<String> unavailable();

    /** Says why this engine cannot run a model, or would compute it wrongly; empty if nothing is known against it. */
    default Optional<String> objection(byte[] model) {
        return Optional.empty();
    }

    /** Loads the bytes of a .tflite file. The runner must keep no state between runs, and the caller closes it. */
    Runner load(byte[] model);

    /** A loaded model, for one thread at a time. */
    interface Runner extends AutoCloseable {
        /** Runs the model once on the raw bytes of each input tensor, and returns those of each output tensor. */
        byte[][] run(byte[]... inputs);

        /** Returns the size of each input tensor in bytes, in the order that {@link #run} takes them. */
        int[] inputBytes();

        /** Frees what the model holds. The runner is not used afterwards. */
        @Override
        void close();
    }
}
