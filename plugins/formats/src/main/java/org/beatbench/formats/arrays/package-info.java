/** Reads the arrays of MATLAB and NumPy. */
@NullMarked
package org.beatbench.formats.arrays;

import org.jspecify.annotations.NullMarked;
