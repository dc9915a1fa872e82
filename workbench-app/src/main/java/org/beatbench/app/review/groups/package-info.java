/** Groups of like beats, and their gallery. */
@NullMarked
package org.beatbench.app.review.groups;

import org.jspecify.annotations.NullMarked;
