package org.beatbench.formats.clinical;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.MissingResourceException;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.io.input.XmlStreamReader;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.FileStart;
import org.beatbench.signal.record.ReadOptions;

/**
 * Opens the rhythm waveforms of an HL7 annotated ECG. Its derived series, such as median beats, are no part of the
 * recording.
 */
public final class AecgReader extends ClinicalReader {
    public AecgReader() {
        super("xml");
    }

    @Override
    public boolean recognises(FileStart start) {
        return start.xmlRoot().equals("AnnotatedECG");
    }

    @Override
    public EcgRecord open(Path file, ReadOptions options) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // This reader follows the declared encoding. Given bytes, the parser would print its own complaint about a
        // wrong one.
        try (Reader in = XmlStreamReader.builder().setPath(file).get()) {
            return new AecgDocument(file, factory.createXMLStreamReader(in)).read();
        } catch (IOException e) {
            throw new BadInputException(file, e);
        } catch (XMLStreamException | MissingResourceException e) {
            String line = e instanceof XMLStreamException broken && broken.getLocation() != null
                    ? "line " + broken.getLocation().getLineNumber() + ": "
                    : "";
            throw new BadInputException(file, line + "the XML is cut short or damaged, or uses an entity", e);
        }
    }
}
