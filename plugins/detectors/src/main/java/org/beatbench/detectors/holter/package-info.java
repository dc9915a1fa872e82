/** Our own beat classifier, which measures each beat against the patient's usual ones. */
@NullMarked
package org.beatbench.detectors.holter;

import org.jspecify.annotations.NullMarked;
