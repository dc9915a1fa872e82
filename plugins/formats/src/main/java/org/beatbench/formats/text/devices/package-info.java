/** One class for each device or program whose exports are more than a plain table. */
@NullMarked
package org.beatbench.formats.text.devices;

import org.jspecify.annotations.NullMarked;
