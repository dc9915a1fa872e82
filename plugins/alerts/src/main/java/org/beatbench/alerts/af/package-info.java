/** Raises AF alerts during a live run, stores them in a study, and writes them as records to audit. */
@NullMarked
package org.beatbench.alerts.af;

import org.jspecify.annotations.NullMarked;
