/**
 * What every module shares: errors for bad input, the failure log, progress reports, periods of a record, number and
 * text formats, and safe file replacement.
 */
@NullMarked
package org.beatbench.signal;

import org.jspecify.annotations.NullMarked;
