/** What several commands share: their options, and the run over many records. */
@NullMarked
package org.beatbench.app.cli.options;

import org.jspecify.annotations.NullMarked;
