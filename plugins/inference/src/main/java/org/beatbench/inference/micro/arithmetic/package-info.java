/** The integer arithmetic that the kernels share. */
@NullMarked
package org.beatbench.inference.micro.arithmetic;

import org.jspecify.annotations.NullMarked;
