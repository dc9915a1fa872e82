/** Controls, dialogs, actions and tabs that know nothing of ECGs. */
@NullMarked
package org.beatbench.app.ui;

import org.jspecify.annotations.NullMarked;
