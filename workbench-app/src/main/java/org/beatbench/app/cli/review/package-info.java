/** The commands that read a study: its decisions, the summary and the report. */
@NullMarked
package org.beatbench.app.cli.review;

import org.jspecify.annotations.NullMarked;
