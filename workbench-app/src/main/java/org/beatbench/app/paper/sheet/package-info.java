/** The contact sheet: any list of beats or events as pages of cards, or superimposed. */
@NullMarked
package org.beatbench.app.paper.sheet;

import org.jspecify.annotations.NullMarked;
