/** What a key means for the log: the answer that it stands for, on one beat, on an episode or on many beats. */
@NullMarked
package org.beatbench.signal.study.answering;

import org.jspecify.annotations.NullMarked;
