/** The words of WFDB's binary annotation files. */
@NullMarked
package org.beatbench.signal.annotation.binary;

import org.jspecify.annotations.NullMarked;
