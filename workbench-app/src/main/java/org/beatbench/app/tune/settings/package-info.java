/** The noise, the presets and the beat finder's parameters. */
@NullMarked
package org.beatbench.app.tune.settings;

import org.jspecify.annotations.NullMarked;
