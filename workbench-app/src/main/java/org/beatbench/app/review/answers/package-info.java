/** What the keys that answer one beat or many do. */
@NullMarked
package org.beatbench.app.review.answers;

import org.jspecify.annotations.NullMarked;
