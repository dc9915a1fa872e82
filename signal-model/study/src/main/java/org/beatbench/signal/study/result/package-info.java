/** What an audit ends in: the result table, and the estimate from a sample. */
@NullMarked
package org.beatbench.signal.study.result;

import org.jspecify.annotations.NullMarked;
