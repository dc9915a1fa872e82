/** The commands that list, describe, run and train models. */
@NullMarked
package org.beatbench.app.cli.models;

import org.jspecify.annotations.NullMarked;
