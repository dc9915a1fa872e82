/** Editing the episodes of a rhythm on the paper, with the mouse or the keys. */
@NullMarked
package org.beatbench.app.paper.episodes;

import org.jspecify.annotations.NullMarked;
