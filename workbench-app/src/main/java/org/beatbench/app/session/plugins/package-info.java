/** Finds readers, engines, detectors and trainers, the built-in ones included. */
@NullMarked
package org.beatbench.app.session.plugins;

import org.jspecify.annotations.NullMarked;
