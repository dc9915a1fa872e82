/** Tries a user's model on a record, and compares classifiers on the same beats: what each gets right and costs. */
@NullMarked
package org.beatbench.signal.tuning.models;

import org.jspecify.annotations.NullMarked;
