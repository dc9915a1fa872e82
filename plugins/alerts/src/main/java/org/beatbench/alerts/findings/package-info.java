/** An AF finding as a message, and as a record to audit. */
@NullMarked
package org.beatbench.alerts.findings;

import org.jspecify.annotations.NullMarked;
