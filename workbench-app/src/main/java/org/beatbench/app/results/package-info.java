/** Bringing in the results that other firmware printed, and holding them against the desktop. */
@NullMarked
package org.beatbench.app.results;

import org.jspecify.annotations.NullMarked;
