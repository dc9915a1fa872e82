/** What is open, analysed and selected: the view models that every panel follows. */
@NullMarked
package org.beatbench.app.session;

import org.jspecify.annotations.NullMarked;
