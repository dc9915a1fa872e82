/** Lists of beats, the panel and the marks of the listed ones, and the bar that chooses the scope. */
@NullMarked
package org.beatbench.app.paper.lists;

import org.jspecify.annotations.NullMarked;
