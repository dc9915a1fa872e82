package org.beatbench.detectors.holter;

import org.beatbench.signal.annotation.BeatClass;

/** A label that a rule gives whatever the network answers, with the reason in sentences. Q stands for paced. */
public record Ruling(BeatClass label, String reason) {}
