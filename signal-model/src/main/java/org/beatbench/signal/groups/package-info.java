/** Groups of like beats, by shape and timing, formed without any reference label. */
@NullMarked
package org.beatbench.signal.groups;

import org.jspecify.annotations.NullMarked;
