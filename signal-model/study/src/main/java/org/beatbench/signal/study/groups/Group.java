package org.beatbench.signal.study.groups;

import org.beatbench.signal.annotation.BeatClass;
import org.jspecify.annotations.Nullable;

/**
 * Beats that are alike, by their rising indices in their record's findings.
 *
 * @param label what the detector calls all of them; null where it found none of them
 * @param representative the most typical member
 * @param outliers the members that lie far from the rest, the farthest first
 */
public record Group(@Nullable BeatClass label, int[] members, int representative, int[] outliers) {}
