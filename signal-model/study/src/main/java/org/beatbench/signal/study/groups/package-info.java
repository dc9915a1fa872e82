/** Groups of like beats, by shape and timing, formed without any reference label. */
@NullMarked
package org.beatbench.signal.study.groups;

import org.jspecify.annotations.NullMarked;
