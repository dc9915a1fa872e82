/** The commands for boards, live runs and alerts. */
@NullMarked
package org.beatbench.app.cli.device;

import org.jspecify.annotations.NullMarked;
