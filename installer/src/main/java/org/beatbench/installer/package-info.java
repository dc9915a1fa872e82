/** Makes the self-contained app image and the system's packages. */
@NullMarked
package org.beatbench.installer;

import org.jspecify.annotations.NullMarked;
