/** The clinician's workspace for the queue of suspect beats. */
@NullMarked
package org.beatbench.app.review;

import org.jspecify.annotations.NullMarked;
