/** What the paper shows, and the ways in which a workspace adds to it. */
@NullMarked
package org.beatbench.app.paper.model;

import org.jspecify.annotations.NullMarked;
