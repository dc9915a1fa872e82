/** Alerts over MQTT: publishing them, receiving them into a study, and a broker of our own on loopback. */
@NullMarked
package org.beatbench.alerts;

import org.jspecify.annotations.NullMarked;
