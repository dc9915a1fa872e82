/** The ECG paper: its viewport, traces, marks and tools. */
@NullMarked
package org.beatbench.app.strip;

import org.jspecify.annotations.NullMarked;
