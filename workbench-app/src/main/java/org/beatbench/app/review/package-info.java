/** The reviewer's verdicts, tags and notes on the selected beat, saved as they are made. */
@NullMarked
package org.beatbench.app.review;

import org.jspecify.annotations.NullMarked;
