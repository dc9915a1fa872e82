package org.beatbench.inference.djl;

/** Keeps DJL off the network. Call it before any DJL class loads: an engine's start otherwise calls a cloud address. */
public final class DjlOffline {
    private DjlOffline() {}

    public static void ensure() {
        System.setProperty("ai.djl.offline", "true");
        System.setProperty("OPT_OUT_TRACKING", "true");
        // Otherwise the TensorFlow Lite engine starts PyTorch too whenever that is on the class path.
        System.setProperty("ai.djl.tflite.disable_alternative", "true");
    }
}
