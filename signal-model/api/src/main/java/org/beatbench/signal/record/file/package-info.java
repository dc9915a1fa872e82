/**
 * What the records of all file formats share: their identity, their choice of lead and the annotation files beside
 * them.
 */
@NullMarked
package org.beatbench.signal.record.file;

import org.jspecify.annotations.NullMarked;
