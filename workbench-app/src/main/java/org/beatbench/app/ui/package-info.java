/** Controls, dialogs, actions and tabs that know nothing of ECGs, and the interface of a workspace. */
@NullMarked
package org.beatbench.app.ui;

import org.jspecify.annotations.NullMarked;
