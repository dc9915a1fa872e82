/**
 * The results that other firmware printed, as a detector: its clock, its scores and how it differs from the desktop.
 */
@NullMarked
package org.beatbench.formats.printed;

import org.jspecify.annotations.NullMarked;
