package org.beatbench.signal.printed.lines;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.CommonLabel;
import org.beatbench.signal.text.Cells;

/** A printed line with the roles of its fields. */
record SortedLine(PrintedLine line, Roles roles) {
/** What the line has in common with others that differ only in their numbers and their label. */
    String form() {
        return PrintedLine.formOf(
                        Double.isNaN(Cells.number(roles.label()))
                                ? line
                                        .text()
                                        .replaceFirst(
                                                "(?<!\\p{L})" + Pattern.quote(roles.label()) + "(?!\\p{L})", "")
                                : line.text())
                .replaceAll("\\s+", "");
    }

}
