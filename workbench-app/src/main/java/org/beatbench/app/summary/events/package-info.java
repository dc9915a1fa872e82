/** The record's summary, and its events as a list to confirm or reject. */
@NullMarked
package org.beatbench.app.summary.events;

import org.jspecify.annotations.NullMarked;
