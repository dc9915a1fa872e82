/** The tachogram and the Poincaré plot. */
@NullMarked
package org.beatbench.app.timing;

import org.jspecify.annotations.NullMarked;
