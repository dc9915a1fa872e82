/** The open study, and what follows from it for the open record. */
@NullMarked
package org.beatbench.app.session.study;

import org.jspecify.annotations.NullMarked;
