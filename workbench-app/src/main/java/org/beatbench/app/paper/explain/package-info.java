/** Why a detector decided as it did on the selected beat: one view for each kind of explanation. */
@NullMarked
package org.beatbench.app.paper.explain;

import org.jspecify.annotations.NullMarked;
