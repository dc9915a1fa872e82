/** One kernel for each operator that the interpreter supports. */
@NullMarked
package org.beatbench.inference.micro.kernels;

import org.jspecify.annotations.NullMarked;
