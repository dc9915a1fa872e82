/** The study's SQLite file: the log, board runs and alerts, and the migration of older versions. */
@NullMarked
package org.beatbench.signal.study.store;

import org.jspecify.annotations.NullMarked;
