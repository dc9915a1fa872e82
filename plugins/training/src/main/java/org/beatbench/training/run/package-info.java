/** What every training run has: its settings, its folds, its trial and its card. */
@NullMarked
package org.beatbench.training.run;

import org.jspecify.annotations.NullMarked;
