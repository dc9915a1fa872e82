/** What every module shares: the error for bad input, progress reports and safe file replacement. */
@NullMarked
package org.beatbench.signal;

import org.jspecify.annotations.NullMarked;
