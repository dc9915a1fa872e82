/** The Models dialog: each model's card and costs, and how they compare on the open records. */
@NullMarked
package org.beatbench.app.tune.models;

import org.jspecify.annotations.NullMarked;
