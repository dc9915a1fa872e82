/** Cells of CSV files, written so that spreadsheets keep text as text. */
@NullMarked
package org.beatbench.signal.files.csv;

import org.jspecify.annotations.NullMarked;
