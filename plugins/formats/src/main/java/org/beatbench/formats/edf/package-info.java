/** Reads and writes EDF, EDF+ and BDF, with their annotations. */
@NullMarked
package org.beatbench.formats.edf;

import org.jspecify.annotations.NullMarked;
