package org.beatbench.signal.wfdb;

import java.util.List;
import java.util.OptionalInt;
import org.beatbench.signal.record.Lead;

/** What a header file says. The length is 0 where it gives none. */
record Header(double rateHz, long length, List<SignalLine> signals, List<String> comments) {
    /** One signal's line. {@code format} keeps any samples-per-frame and skew suffix, but not the byte offset. */
    record SignalLine(String file, String format, long byteOffset, Lead lead, OptionalInt checksum) {}
}
