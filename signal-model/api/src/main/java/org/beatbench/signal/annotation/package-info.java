/** Annotations and their files, beat classes, rhythms and the reference labels of a record. */
@NullMarked
package org.beatbench.signal.annotation;

import org.jspecify.annotations.NullMarked;
