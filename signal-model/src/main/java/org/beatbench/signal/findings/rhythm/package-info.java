/** What beat labels add up to: AF episodes, ectopic patterns and pauses. */
@NullMarked
package org.beatbench.signal.findings.rhythm;

import org.jspecify.annotations.NullMarked;
