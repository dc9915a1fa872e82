/** What reviewers decided, kept as an append-only log in a SQLite study beside untouched records. */
@NullMarked
package org.beatbench.signal.review;

import org.jspecify.annotations.NullMarked;
