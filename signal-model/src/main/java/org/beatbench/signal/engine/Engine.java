package org.beatbench.signal.engine;

import java.util.Optional;

/** Runs TensorFlow Lite models. Implementations are found through {@link java.util.ServiceLoader}. */
public interface Engine {
    String id();

    /** Why this engine cannot run on this machine; empty if it can. */
    Optional<String> unavailable();

    /** Why this engine cannot run a model, or would compute it wrongly; empty if nothing is known against it. */
    default Optional<String> objection(byte[] model) {
        return Optional.empty();
    }

    /** Loads the bytes of a .tflite file. Runs are independent: no state is kept from one to the next. */
    Runner load(byte[] model);

    /** A loaded model, for one thread at a time. */
    interface Runner extends AutoCloseable {
        /** Maps the raw bytes of each input tensor to those of each output tensor. */
        byte[][] run(byte[]... inputs);

        /** The size of each input tensor. */
        int[] inputBytes();

        @Override
        void close();
    }
}
