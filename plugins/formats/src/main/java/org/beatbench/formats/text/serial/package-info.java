/**
 * Understands the lines that a sketch prints, for live recording and saved logs alike. No part of the plugin interface.
 */
@NullMarked
package org.beatbench.formats.text.serial;

import org.jspecify.annotations.NullMarked;
