/** What a record's labels add up to: rates, counts, episodes, patterns and variability. */
@NullMarked
package org.beatbench.signal.events;

import org.jspecify.annotations.NullMarked;
