/** What is open, analysed, listed and selected, and blind mode: the view models that every panel follows. */
@NullMarked
package org.beatbench.app.session;

import org.jspecify.annotations.NullMarked;
