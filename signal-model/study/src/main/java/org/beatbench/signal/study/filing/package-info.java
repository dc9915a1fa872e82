/** What a reviewer adds to a report: conclusions, and strips with captions. */
@NullMarked
package org.beatbench.signal.study.filing;

import org.jspecify.annotations.NullMarked;
