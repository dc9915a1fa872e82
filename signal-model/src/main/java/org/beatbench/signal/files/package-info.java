/** Where Beatbench's own files lie, and how they are told from those of others. */
@NullMarked
package org.beatbench.signal.files;

import org.jspecify.annotations.NullMarked;
