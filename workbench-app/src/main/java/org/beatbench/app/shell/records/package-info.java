/** The list of records, and the ways to open more: dialogs, dropping and recent files. */
@NullMarked
package org.beatbench.app.shell.records;

import org.jspecify.annotations.NullMarked;
