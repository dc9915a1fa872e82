/** The beat finder's stages under the trace, and its ruling on the selected beat. */
@NullMarked
package org.beatbench.app.tune.stages;

import org.jspecify.annotations.NullMarked;
