package org.beatbench.formats.opening;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.beatbench.formats.arrays.ArrayReaderTest;
import org.beatbench.formats.convert.Conversion;
import org.beatbench.signal.Progress;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.TestData;
import org.beatbench.signal.record.EcgRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a.scp|16|SCPECG|an SCP-ECG file",
                "a.atc|0|ALIVE¤|a Kardia",
                "a.csv|0|%PDF-1.7|a PDF document",
                "a.edf|0|GIF89a|a picture",
                "a.dcm|128|DICM|a DICOM picture",
                "a.xml|0|<?xml version='1.0'?><!DOCTYPE RestingECG SYSTEM 'r.dtd'><RestingECG>|a GE MUSE XML file",
                "a.txt|0|<restingecgdata xmlns='x'>|a Philips XML file",
                "a.xyz|0|Nothing known|is not a record"
            })
    void whatIsNotReadIsNamedBesideWhatIs(String name, int offset, String mark, String said) throws IOException {
        Path file = Files.writeString(
                folder.resolve(name), "\0".repeat(offset) + mark.replace('¤', '\0') + "\0".repeat(offset));
        assertThatThrownBy(() -> TestData.FILES.open(file)).hasMessageContainingAll(name, said, "reads WFDB, EDF");
    }

    @ParameterizedTest
    @CsvSource({"c.edf,x.rec", "c.bdf,x.csv", "c.csv,x.dat", "c.csv,x.edf", "c.csv,x", "c.hea,c.hea.txt"})
    void theContentDecidesAndNotTheEnding(String written, String renamed) throws IOException {
        EcgRecord record = Scripted.record(folder, "r", "NVN");
        new Conversion(record, folder.resolve(written), warning -> {}).write(false, Progress.NONE);
        EcgRecord again = TestData.FILES.open(Files.move(folder.resolve(written), folder.resolve(renamed)));
        assertThat(again.physical(0, 0, again.length()))
                .containsExactly(record.physical(0, 0, record.length()), within(1e-4));
        assertThat(again.annotators()).isSubsetOf("atr");
    }

    @Test
    void aCopyDoesNotNameThePatient() throws IOException {
        EcgRecord record = Scripted.record(folder, "r", "NVN");
        Path edf = folder.resolve("e.edf");
        new Conversion(record, edf, warning -> {}).write(false, Progress.NONE);
        try (FileChannel file = FileChannel.open(edf, StandardOpenOption.WRITE)) {
            file.write(StandardCharsets.US_ASCII.encode("ID4711 F 08-MAY-1953 Zero"), 8);
        }
        Path text = Files.writeString(
                folder.resolve("t.csv"),
                "Sample rate,512 Hz\n名前,Zero\n生年月日,1953\nID,ID4711\n0.1\n0.2\n0.1\n0.4\n0.3\n0.2\n");
        Files.writeString(
                record.path(),
                "# Name: Zero\n# DOB: 1953\n# Patient ID: ID4711\n# Digoxin\n",
                StandardOpenOption.APPEND);
        for (Path file : List.of(edf, text, record.path())) {
            new Conversion(TestData.FILES.open(file), folder.resolve("copy.hea"), warning -> {})
                    .write(true, Progress.NONE);
            assertThat(folder.resolve("copy.hea")).content().doesNotContain("Zero", "ID4711", "1953");
        }
        assertThat(folder.resolve("copy.hea")).content().contains("# Digoxin");
    }

    @Test
    void aHeaderWithFewerSegmentsThanItAnnouncesOpensOnThose() throws IOException {
        long frames = Scripted.record(folder, "r", "NVN").length();
        EcgRecord record = TestData.FILES.open(
                Files.writeString(folder.resolve("m.hea"), "m/3 1 250\nr " + frames + "\nr " + frames + "\n"));
        assertThat(record.length()).isEqualTo(2 * frames);
        assertThat(record.warnings()).singleElement().asString().contains("announces 3 segments and describes 2");
    }

    @Test
    void aFolderSaysWhichRecordingsItLeavesOut() throws IOException {
        Path table = Files.writeString(folder.resolve("t.csv"), "time,II\n0,1\n0.004,2\n0.008,1\n");
        Files.writeString(folder.resolve("notes.md"), "From the ward.");
        assertThat(TestData.FILES.leftOut(folder, List.of(table))).isEmpty();
        TestData.fixture(ArrayReaderTest.class, "named.npz", folder);
        Files.writeString(folder.resolve("muse.xml"), "<RestingECG></RestingECG>");
        assertThat(TestData.FILES.leftOut(folder, TestData.FILES.expand(folder)).orElseThrow())
                .contains("muse.xml and 1 more are left out");
    }
}
