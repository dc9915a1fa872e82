/** Adding a user's model, and editing its card. */
@NullMarked
package org.beatbench.app.tune.adding;

import org.jspecify.annotations.NullMarked;
