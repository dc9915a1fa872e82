/** What a detector can say about one beat, as data; the window has one view for each kind. */
@NullMarked
package org.beatbench.signal.explain;

import org.jspecify.annotations.NullMarked;
