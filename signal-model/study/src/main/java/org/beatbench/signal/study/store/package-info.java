/** The study's SQLite file: its log, the schema of all its tables, and the migration of older versions. */
@NullMarked
package org.beatbench.signal.study.store;

import org.jspecify.annotations.NullMarked;
