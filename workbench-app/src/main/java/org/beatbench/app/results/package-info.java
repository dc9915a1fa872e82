/** Importing the results that other firmware printed, and comparing them with the desktop's. */
@NullMarked
package org.beatbench.app.results;

import org.jspecify.annotations.NullMarked;
