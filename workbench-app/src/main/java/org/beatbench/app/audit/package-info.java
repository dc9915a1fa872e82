/** The queue of suspect beats, their suggested causes and the refined figures. */
@NullMarked
package org.beatbench.app.audit;

import org.jspecify.annotations.NullMarked;
