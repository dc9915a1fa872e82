/** The clinician's workspace for what a record shows. */
@NullMarked
package org.beatbench.app.summary;

import org.jspecify.annotations.NullMarked;
