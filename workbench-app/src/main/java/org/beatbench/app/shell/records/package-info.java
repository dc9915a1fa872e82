/** The list of records, and the ways to open more: file dialogs, dropping, recent files, imports and downloads. */
@NullMarked
package org.beatbench.app.shell.records;

import org.jspecify.annotations.NullMarked;
