/**
 * Builds the view models that the workspaces share. Only the shell and the classes that assemble a workspace may use
 * this package.
 */
@NullMarked
package org.beatbench.app.session.wiring;

import org.jspecify.annotations.NullMarked;
