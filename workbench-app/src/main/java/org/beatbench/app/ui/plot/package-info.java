/** ChartFX charts that are painted by layers, in colours from the style sheet. */
@NullMarked
package org.beatbench.app.ui.plot;

import org.jspecify.annotations.NullMarked;
