/** Files that leave and enter the window: decisions, corrected annotations, reports and pictures. */
@NullMarked
package org.beatbench.app.exchange;

import org.jspecify.annotations.NullMarked;
