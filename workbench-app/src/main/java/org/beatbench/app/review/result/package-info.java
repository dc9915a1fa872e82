/** The Result tab, and the commands that draw a sample and file the result. */
@NullMarked
package org.beatbench.app.review.result;

import org.jspecify.annotations.NullMarked;
