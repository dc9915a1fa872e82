/**
 * Reads and writes WFDB records, with their headers and signal files, and opens annotation files that have no header.
 */
@NullMarked
package org.beatbench.formats.wfdb;

import org.jspecify.annotations.NullMarked;
