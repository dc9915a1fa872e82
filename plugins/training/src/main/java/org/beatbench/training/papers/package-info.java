/** The trainers of the models that come from papers. */
@NullMarked
package org.beatbench.training.papers;

import org.jspecify.annotations.NullMarked;
