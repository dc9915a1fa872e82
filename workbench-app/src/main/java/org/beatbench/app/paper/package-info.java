/** The ECG paper that all workspaces share, with its views, tools and menus. */
@NullMarked
package org.beatbench.app.paper;

import org.jspecify.annotations.NullMarked;
