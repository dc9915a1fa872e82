/** The WFDB file formats: headers, signal files and annotation files. */
@NullMarked
package org.beatbench.signal.wfdb;

import org.jspecify.annotations.NullMarked;
