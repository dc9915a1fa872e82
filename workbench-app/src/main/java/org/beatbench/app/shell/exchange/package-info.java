/** Files that leave and enter the window: decisions, corrected annotations, reports and pictures. */
@NullMarked
package org.beatbench.app.shell.exchange;

import org.jspecify.annotations.NullMarked;
