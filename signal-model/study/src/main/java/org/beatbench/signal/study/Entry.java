package org.beatbench.signal.study;

import java.time.Instant;

/** One line of the log. It sets one reviewer's decision on one target, from this time on. */
public record Entry(Target target, String recordName, String reviewer, Instant time, Decision decision) {}
