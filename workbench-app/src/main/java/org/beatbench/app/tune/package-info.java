/** The developer's workspace for thresholds, beat finders, noise and models. */
@NullMarked
package org.beatbench.app.tune;

import org.jspecify.annotations.NullMarked;
