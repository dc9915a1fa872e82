/** The whole record at a glance: heart rate, rhythms, errors and the viewport. */
@NullMarked
package org.beatbench.app.paper.overview;

import org.jspecify.annotations.NullMarked;
