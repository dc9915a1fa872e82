package org.beatbench.signal.review;

import java.util.function.UnaryOperator;

/** An edit that is applied to the decision as the study has it when it is written, so two windows never clash. */
public record Change(Target target, String recordName, UnaryOperator<Decision> edit) {}
