package org.beatbench.signal.study;

import java.util.function.UnaryOperator;
import org.beatbench.signal.record.file.RecordIdentity;

/** An edit that is applied to the decision as the study has it when it is written, so two windows never clash. */
public record Change(Target target, RecordIdentity record, UnaryOperator<Decision> edit) {}
