/** The small controls that several features build alike. */
@NullMarked
package org.beatbench.app.controls;

import org.jspecify.annotations.NullMarked;
