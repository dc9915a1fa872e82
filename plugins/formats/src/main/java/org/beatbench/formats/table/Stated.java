package org.beatbench.formats.table;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a file says about its table as a whole.
 *
 * @param unit the unit of the columns which have none of their own
 */
public record Stated(OptionalDouble rateHz, Optional<String> unit, List<String> comments) {}
