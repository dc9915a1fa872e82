/** The menus that all workspaces have, and the keys. */
@NullMarked
package org.beatbench.app.shell.menus;

import org.jspecify.annotations.NullMarked;
