/** Beginning and ending an audit of whole strips. */
@NullMarked
package org.beatbench.app.shell.strips;

import org.jspecify.annotations.NullMarked;
