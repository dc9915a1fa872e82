/** A4 pages with text, tables and lines, on which the reports are drawn. */
@NullMarked
package org.beatbench.reports.sheet;

import org.jspecify.annotations.NullMarked;
