/** The main window: it builds the features' views, lays them out and remembers the layout. */
@NullMarked
package org.beatbench.app.window;

import org.jspecify.annotations.NullMarked;
