/** Moving through a record: from beat to beat, to a beat of a kind, to a time. */
@NullMarked
package org.beatbench.app.paper.navigation;

import org.jspecify.annotations.NullMarked;
