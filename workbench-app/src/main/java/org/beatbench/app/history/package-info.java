/** Who changed what and when, and how far two reviewers agree. */
@NullMarked
package org.beatbench.app.history;

import org.jspecify.annotations.NullMarked;
