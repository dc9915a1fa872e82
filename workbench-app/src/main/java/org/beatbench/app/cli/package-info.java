/** The command line: one class a command, with their shared options and reports. */
@NullMarked
package org.beatbench.app.cli;

import org.jspecify.annotations.NullMarked;
