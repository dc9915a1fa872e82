package org.beatbench.board.emulate;

/** A mistake that an emulated board can make on purpose, to show what a failed comparison looks like. */
public enum Fault {
    /** Each layer's result is rounded once where TensorFlow Lite Micro rounds twice, as some runtimes do. */
    ROUNDING;

    /** Returns the compiler's option that builds this fault in. */
    public String option() {
        return "-DFAULT_" + name();
    }
}
