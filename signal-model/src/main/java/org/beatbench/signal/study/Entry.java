package org.beatbench.signal.study;

import java.time.Instant;

/** One line of the log: from this time on, this reviewer's decision on this target is this one. */
public record Entry(Target target, String recordName, String reviewer, Instant time, Decision decision) {}
