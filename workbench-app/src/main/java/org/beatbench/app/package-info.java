/** The entry point. */
@NullMarked
package org.beatbench.app;

import org.jspecify.annotations.NullMarked;
