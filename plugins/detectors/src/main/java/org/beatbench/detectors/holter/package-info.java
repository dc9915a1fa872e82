/**
 * The beat classifier holter, which measures each beat against the patient's usual ones, and the AF detector that
 * builds on it.
 */
@NullMarked
package org.beatbench.detectors.holter;

import org.jspecify.annotations.NullMarked;
