/** The services that make a new detector, by training or from a model file. */
@NullMarked
package org.beatbench.signal.detect.making;

import org.jspecify.annotations.NullMarked;
