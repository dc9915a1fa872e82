/** What the workspaces share, put together. Only the shell and the classes that assemble a workspace may take it. */
@NullMarked
package org.beatbench.app.session.wiring;

import org.jspecify.annotations.NullMarked;
