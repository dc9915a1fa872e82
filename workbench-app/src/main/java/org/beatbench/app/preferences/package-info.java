/** What the window remembers between runs: layout, theme, recent files. */
@NullMarked
package org.beatbench.app.preferences;

import org.jspecify.annotations.NullMarked;
