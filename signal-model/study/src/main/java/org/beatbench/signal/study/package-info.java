/**
 * What reviewers said, as an append-only log beside untouched records. The packages below store, resolve and use it.
 */
@NullMarked
package org.beatbench.signal.study;

import org.jspecify.annotations.NullMarked;
