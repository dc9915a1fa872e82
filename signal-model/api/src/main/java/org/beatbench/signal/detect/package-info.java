/** The interfaces that a detector implements, what it is given, and its results: scores, findings and figures. */
@NullMarked
package org.beatbench.signal.detect;

import org.jspecify.annotations.NullMarked;
