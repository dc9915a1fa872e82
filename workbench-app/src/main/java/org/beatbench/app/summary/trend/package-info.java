/** The summary's tables, and its trend over the record. */
@NullMarked
package org.beatbench.app.summary.trend;

import org.jspecify.annotations.NullMarked;
