/** What follows from resolved answers: the queue, refined figures, agreement, suggestions and labels for training. */
@NullMarked
package org.beatbench.signal.study.audit;

import org.jspecify.annotations.NullMarked;
