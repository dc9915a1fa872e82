/** The settings of a user's model as they are typed, the known pipelines, and the search for the best ones. */
@NullMarked
package org.beatbench.detectors.own.card;

import org.jspecify.annotations.NullMarked;
