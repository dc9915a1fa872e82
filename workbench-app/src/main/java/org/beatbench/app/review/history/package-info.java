/** Who changed what and when, and how far two reviewers agree. */
@NullMarked
package org.beatbench.app.review.history;

import org.jspecify.annotations.NullMarked;
