/** What the window remembers between runs: layout, theme, recent files. */
@NullMarked
package org.beatbench.app.session.preferences;

import org.jspecify.annotations.NullMarked;
