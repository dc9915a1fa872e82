/** What the records of all built-in formats have in common. */
@NullMarked
package org.beatbench.formats.record;

import org.jspecify.annotations.NullMarked;
