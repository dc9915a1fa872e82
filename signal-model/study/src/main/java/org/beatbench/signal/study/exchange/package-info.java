/** Decisions to and from CSV, and reviewed annotations as WFDB files. */
@NullMarked
package org.beatbench.signal.study.exchange;

import org.jspecify.annotations.NullMarked;
