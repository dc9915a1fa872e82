/** Reads and writes CSV files as spreadsheets do, and recognises the tables that Beatbench writes. */
@NullMarked
package org.beatbench.signal.files.csv;

import org.jspecify.annotations.NullMarked;
