/** Reads the open formats of Holter recorders and ECG machines: ISHNE, HL7 aECG and DICOM. */
@NullMarked
package org.beatbench.formats.clinical;

import org.jspecify.annotations.NullMarked;
