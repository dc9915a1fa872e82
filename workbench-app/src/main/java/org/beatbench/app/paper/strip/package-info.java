/** Leads on millimetre paper, under the lanes of labels and intervals. */
@NullMarked
package org.beatbench.app.paper.strip;

import org.jspecify.annotations.NullMarked;
