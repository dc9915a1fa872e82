/** The three networks of Rahman and Morshed 2025, and the 20 features that they read. */
@NullMarked
package org.beatbench.detectors.features;

import org.jspecify.annotations.NullMarked;
