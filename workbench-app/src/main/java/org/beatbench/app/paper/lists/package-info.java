/** Lists of beats, and the panel of the listed ones. */
@NullMarked
package org.beatbench.app.paper.lists;

import org.jspecify.annotations.NullMarked;
