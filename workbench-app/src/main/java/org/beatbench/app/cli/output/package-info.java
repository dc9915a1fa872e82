/** What the commands print with: the streams, tables and JSON. */
@NullMarked
package org.beatbench.app.cli.output;

import org.jspecify.annotations.NullMarked;
