/** Reads signals and lists of RR intervals from CSV and plain text, and writes signals as CSV. */
@NullMarked
package org.beatbench.formats.text;

import org.jspecify.annotations.NullMarked;
