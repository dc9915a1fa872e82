/** The trainers of the shipped models: their data, their recipes and the figures in their cards. */
@NullMarked
package org.beatbench.training;

import org.jspecify.annotations.NullMarked;
