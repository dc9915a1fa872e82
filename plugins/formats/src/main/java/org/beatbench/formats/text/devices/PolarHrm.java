package org.beatbench.formats.text.devices;

import java.util.List;
import java.util.Optional;

/** Polar's .hrm files, which have other numbers before the section of RR intervals. */
record PolarHrm(int dataFrom) implements Device {
    static Optional<Device> in(List<String> lines) {
        int section = lines.indexOf("[HRData]");
        return section < 0 ? Optional.empty() : Optional.of(new PolarHrm(section + 1));
    }

    @Override
    public String title() {
        return "Polar";
    }
}
