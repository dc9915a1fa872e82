/** The audit report and the record report as PDF. */
@NullMarked
package org.beatbench.reports;

import org.jspecify.annotations.NullMarked;
