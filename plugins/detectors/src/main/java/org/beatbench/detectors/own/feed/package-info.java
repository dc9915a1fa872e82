/** The steps from a record to the inputs of a user's model, as its card states them. */
@NullMarked
package org.beatbench.detectors.own.feed;

import org.jspecify.annotations.NullMarked;
