package org.beatbench.signal.detect.live;

import org.beatbench.signal.annotation.BeatClass;

/**
 * A label for all beats from sample {@code from} to {@code to}.
 *
 * @param now the samples that had come when it was decided
 * @param inputCrc the CRC-32 of the model's input; of two inputs, their exclusive or
 * @param time the time that the model's run took, in the device's unit
 */
public record LiveResult(long from, long to, long now, float score, BeatClass label, int inputCrc, long time) {}
