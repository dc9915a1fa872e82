/** What the window has to tell the user: errors, warnings and proposals. */
@NullMarked
package org.beatbench.app.ui.notices;

import org.jspecify.annotations.NullMarked;
