/** The commands that print, convert, download and generate records. */
@NullMarked
package org.beatbench.app.cli.records;

import org.jspecify.annotations.NullMarked;
