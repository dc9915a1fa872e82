/** A record's summary with the review applied, and the answers that confirm or reject its events. */
@NullMarked
package org.beatbench.signal.study.summary;

import org.jspecify.annotations.NullMarked;
