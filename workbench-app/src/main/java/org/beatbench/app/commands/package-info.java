/** The window's commands, each declared once as an action that feeds menu, toolbar and shortcut. */
@NullMarked
package org.beatbench.app.commands;

import org.jspecify.annotations.NullMarked;
