/** The WFDB file formats: headers, signal files and annotation files. */
@NullMarked
package org.beatbench.signal.record.wfdb;

import org.jspecify.annotations.NullMarked;
