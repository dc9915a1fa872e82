/** Cells of CSV files, written so that spreadsheets keep text as text. */
@NullMarked
package org.beatbench.signal.csv;

import org.jspecify.annotations.NullMarked;
