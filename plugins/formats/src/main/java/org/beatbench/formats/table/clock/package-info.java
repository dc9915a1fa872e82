/** Fits one sample clock to the time stamps of a table's rows. No part of the plugin interface. */
@NullMarked
package org.beatbench.formats.table.clock;

import org.jspecify.annotations.NullMarked;
