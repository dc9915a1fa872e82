/**
 * What a live run tells those who follow it. The board plugin sends it, and the alerts plugin and the window listen.
 */
@NullMarked
package org.beatbench.signal.detect.live;

import org.jspecify.annotations.NullMarked;
