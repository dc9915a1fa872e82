/** Beats flagged by how badly an autoencoder rebuilds the R-to-R segments beside them. */
@NullMarked
package org.beatbench.detectors.autoencoder;

import org.jspecify.annotations.NullMarked;
