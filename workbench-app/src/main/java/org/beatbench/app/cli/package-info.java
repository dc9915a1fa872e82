/** The command line: one class a command. */
@NullMarked
package org.beatbench.app.cli;

import org.jspecify.annotations.NullMarked;
