/**
 * The reviewed record: the one value that says what the answers make of a record, and that all results are read from.
 */
@NullMarked
package org.beatbench.signal.study.reviewed;

import org.jspecify.annotations.NullMarked;
