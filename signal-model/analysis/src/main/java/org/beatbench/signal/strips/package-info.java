/** Records that are judged whole: what is asked of them, their tables of labels, and the calls with their figures. */
@NullMarked
package org.beatbench.signal.strips;

import org.jspecify.annotations.NullMarked;
