/** The full-disclosure page of one lead. */
@NullMarked
package org.beatbench.app.paper.page;

import org.jspecify.annotations.NullMarked;
