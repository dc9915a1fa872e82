/** WFDB annotation files and the listings that rdann prints of them, beside a record of any format. */
@NullMarked
package org.beatbench.formats.annotations;

import org.jspecify.annotations.NullMarked;
