/** The root of the command line. The commands lie below it, one class each. */
@NullMarked
package org.beatbench.app.cli;

import org.jspecify.annotations.NullMarked;
