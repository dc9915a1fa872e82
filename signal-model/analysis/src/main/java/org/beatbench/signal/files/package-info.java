/** File names, the folders of Beatbench's own files, and the rule that it never overwrites the files of others. */
@NullMarked
package org.beatbench.signal.files;

import org.jspecify.annotations.NullMarked;
