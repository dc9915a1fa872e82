package org.beatbench.formats.clinical;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.beatbench.formats.binary.Spool;
import org.beatbench.formats.binary.StoredNumbers;
import org.beatbench.formats.text.lines.Cells;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.StartTime;

/** One pass through an aECG document. The samples go into a spool as they come, so the document is never held. */
final class AecgDocument {
    private static final int DEEPEST = 200;
    private static final int LONGEST_NUMBER = 24;
    private static final String LEAD = "MDC_ECG_LEAD_";
    private static final Map<String, Double> SECONDS = Map.of("s", 1.0, "ms", 1e-3, "us", 1e-6, "", 1.0);

    private final Path file;
    private final XMLStreamReader xml;
    private final Spool samples = new Spool();
    private final Strips strips = new Strips();
    private final List<ClinicalRecord.Channel> channels = new ArrayList<>();
    private StartTime start = StartTime.UNKNOWN;
    private StartTime seriesStart = StartTime.UNKNOWN;
    private double headSeconds = Double.NaN;
    private double stepSeconds = Double.NaN;
    private Optional<LocalDate> born = Optional.empty();
    private String sex = "";

    /** An element's {@code value} and {@code unit}. */
    private record Quantity(String text, String unit) {
        double number() {
            return text.contains(":") ? Double.NaN : Cells.number(text);
        }

        double seconds() {
            return number() * SECONDS.getOrDefault(unit, Double.NaN);
        }
    }

    AecgDocument(Path file, XMLStreamReader xml) {
        this.file = file;
        this.xml = xml;
    }

    EcgRecord read() throws XMLStreamException {
        List<String> path = new ArrayList<>();
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                if (path.size() > DEEPEST) {
                    throw error("the elements are nested deeper than the limit of " + DEEPEST);
                }
                if (!takeWhole(path)) {
                    path.add(xml.getLocalName());
                }
            } else if (event == XMLStreamConstants.END_ELEMENT
                    && path.remove(path.size() - 1).equals("sequenceSet")) {
                closeSet();
            }
        }
        if (strips.channels().isEmpty()) {
            throw new BadInputException(file, "holds no rhythm waveform");
        }
        return new ClinicalRecord(
                file,
                new ClinicalRecord.Facts(strips.rateHz(), start, ClinicalRecord.Facts.age(born, start), sex),
                strips.channels(),
                strips.warnings());
    }

    /** Notes what an element says. Returns whether it has read the element to its end. */
    private boolean takeWhole(List<String> path) throws XMLStreamException {
        String parent = path.isEmpty() ? "" : path.get(path.size() - 1);
        switch (xml.getLocalName()) {
            case "derivation", "subjectOf" -> {
                skip();
                return true;
            }
            case "sequence" -> {
                sequence();
                return true;
            }
            case "series" -> seriesStart = StartTime.UNKNOWN;
            case "low" -> {
                if (parent.equals("effectiveTime")
                        && path.get(Math.max(0, path.size() - 2)).equals("series")) {
                    seriesStart = Timestamps.parse(attribute("value"));
                }
            }
            case "administrativeGenderCode" -> sex = attribute("code");
            case "birthTime" -> born = Timestamps.parse(attribute("value")).date();
            default -> {}
        }
        return false;
    }

    private void skip() throws XMLStreamException {
        for (int depth = 1; depth > 0; ) {
            int event = xml.next();
            depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        }
    }

    /** Reads a sequence element, which holds either the times of its set or one lead. */
    private void sequence() throws XMLStreamException {
        String code = "";
        Map<String, Quantity> parts = new HashMap<>();
        long first = samples.size();
        for (int depth = 1; depth > 0; ) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT && xml.getLocalName().equals("digits")) {
                digits();
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                code = depth == 1 && xml.getLocalName().equals("code") ? attribute("code") : code;
                parts.put(xml.getLocalName(), new Quantity(attribute("value"), attribute("unit")));
                depth++;
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
            }
        }
        Function<String, Quantity> part = name -> parts.getOrDefault(name, new Quantity("0", ""));
        if (code.startsWith("TIME_")) {
            boolean absolute = code.equals("TIME_ABSOLUTE");
            StartTime from = absolute ? Timestamps.parse(part.apply("head").text) : seriesStart;
            double base = Timestamps.seconds(from);
            headSeconds = absolute
                    ? base
                    : (Double.isNaN(base) ? 0 : base) + part.apply("head").seconds();
            stepSeconds = part.apply("increment").seconds();
            start = strips.channels().isEmpty() ? from : start;
        } else if (samples.size() > first) {
            channels.add(new ClinicalRecord.Channel(
                    lead(code, part.apply("scale"), part.apply("origin")),
                    new StoredNumbers.Spooled(samples, first, 1, samples.size() - first),
                    Double.NaN));
        }
        if (channels.size() > 512) {
            throw error("is over the limit of 512 signals");
        }
    }

    private static Lead lead(String code, Quantity scale, Quantity origin) {
        String name = code.replace(LEAD, "").replaceFirst("^AV(?=[RLF]$)", "aV");
        double toScalesUnit = Lead.millivoltsIn(origin.unit).orElse(1)
                / Lead.millivoltsIn(scale.unit).orElse(1);
        return ClinicalRecord.lead(
                name.matches("\\w{1,40}") ? name : "ECG", scale.unit, scale.number(), origin.number() * toScalesUnit);
    }

    private void digits() throws XMLStreamException {
        StringBuilder word = new StringBuilder();
        for (int event = xml.next(); event != XMLStreamConstants.END_ELEMENT; event = xml.next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                throw error("the samples are not plain digits");
            }
            if (event != XMLStreamConstants.CHARACTERS && event != XMLStreamConstants.CDATA) {
                continue;
            }
            char[] text = xml.getTextCharacters();
            for (int at = xml.getTextStart(), end = at + xml.getTextLength(); at < end; at++) {
                if (text[at] > ' ' && word.length() < LONGEST_NUMBER) {
                    word.append(text[at]);
                } else {
                    addSample(word);
                }
            }
        }
        addSample(word);
    }

    private void addSample(StringBuilder word) {
        if (word.isEmpty()) {
            return;
        }
        try {
            samples.add(Integer.parseInt(word, 0, word.length(), 10));
        } catch (NumberFormatException e) {
            throw error("the sample " + BadInputException.quoted(word.toString()) + " is no whole number");
        }
        word.setLength(0);
    }

    private void closeSet() {
        if (!channels.isEmpty()) {
            if (!(stepSeconds > 0)) {
                throw error("the leads have no time increment, so the rate is unknown");
            }
            // An increment such as 0.002777778 stands for a whole rate.
            double rateHz = 1 / stepSeconds;
            boolean whole = Math.abs(Math.rint(rateHz) / rateHz - 1) < 1e-4;
            strips.add(whole ? Math.rint(rateHz) : rateHz, headSeconds, List.copyOf(channels));
        }
        channels.clear();
        stepSeconds = Double.NaN;
    }

    private String attribute(String name) {
        return Objects.toString(xml.getAttributeValue(null, name), "").strip();
    }

    private BadInputException error(String cause) {
        return new BadInputException(file, "line " + xml.getLocation().getLineNumber() + ": " + cause);
    }
}
