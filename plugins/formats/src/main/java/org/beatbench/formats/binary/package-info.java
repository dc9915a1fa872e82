/** Numbers that stay on the disk and are read by window. No part of the plugin interface. */
@NullMarked
package org.beatbench.formats.binary;

import org.jspecify.annotations.NullMarked;
