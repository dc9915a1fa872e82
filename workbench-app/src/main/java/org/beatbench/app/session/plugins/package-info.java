/** Finds readers, engines, detectors and trainers, the built-in ones included, and the synthetic sample records. */
@NullMarked
package org.beatbench.app.session.plugins;

import org.jspecify.annotations.NullMarked;
