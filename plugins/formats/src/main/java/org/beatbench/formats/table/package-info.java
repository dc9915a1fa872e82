/**
 * Makes a record of a table of numbers: finds its times, its signals or its RR intervals. No part of the plugin
 * interface.
 */
@NullMarked
package org.beatbench.formats.table;

import org.jspecify.annotations.NullMarked;
