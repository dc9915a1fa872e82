package org.beatbench.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.beatbench.inference.CardedModel;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.samples.SampleRecords;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.making.Trainer;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.study.Log;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.changes.Choice;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.beatbench.training.af.SlidingAfTrainer;
import org.beatbench.training.data.LabelledRecord;
import org.beatbench.training.holter.HolterTrainer;
import org.beatbench.training.papers.AutoencoderTrainer;
import org.beatbench.training.papers.FeatureTrainer;
import org.beatbench.training.papers.MatchedFilterTrainer;
import org.beatbench.training.papers.TransformerTrainer;
import org.beatbench.training.papers.WindowAfTrainer;
import org.beatbench.training.screen.ScreenTrainer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TrainingTest {
    @TempDir
    Path folder;

    @TempDir
    static Path samples;

    @BeforeAll
    static void writeSyntheticRecords() {
        SampleRecords.write(samples, SampleRecords.DEFAULT_SEED);
    }

    /** A folder of synthetic records, with episodes of AF for the trainers that need them. */
    private Path dataFor(Trainer trainer) throws IOException {
        Path data = Files.createDirectory(folder.resolve("data"));
        boolean rhythmic = trainer instanceof WindowAfTrainer || trainer instanceof SlidingAfTrainer;
        try (DirectoryStream<Path> files =
                Files.newDirectoryStream(samples, rhythmic ? "*-fibrillation.*" : "*-ectopy.*")) {
            for (Path file : files) {
                Files.copy(file, data.resolve(file.getFileName()));
                if (trainer instanceof WindowAfTrainer) {
                    // One record has too few whole windows of AF.
                    Files.copy(file, data.resolve("again-" + file.getFileName()));
                }
            }
        }
        return data;
    }

    static Stream<Named<Trainer>> trainers() {
        return Stream.of(
                        new MatchedFilterTrainer(),
                        new AutoencoderTrainer.OfConv(),
                        new TransformerTrainer(),
                        new FeatureTrainer.OfLstm(),
                        new WindowAfTrainer.Of25(),
                        new HolterTrainer(),
                        new ScreenTrainer(),
                        new SlidingAfTrainer())
                .map(trainer -> Named.of(trainer.id(), trainer));
    }

    @ParameterizedTest
    @MethodSource("trainers")
    @Tag(Tier.TRAINING)
    void aFolderOfOnesOwnAndASeedGiveTheSameModelTwice(Trainer trainer) throws IOException {
        Path data = dataFor(trainer);
        List<String> log = new ArrayList<>();
        List<String> hashes = Stream.of("a", "b")
                .map(folder::resolve)
                .map(out -> {
                    trainer.train(new Trainer.Request(
                            data,
                            true,
                            Reference::of,
                            out,
                            Map.of("epochs", "1", "int8-epochs", "0"),
                            TestData.FILES,
                            new MicroEngine(),
                            log::add));
                    return CardedModel.read(out.resolve(trainer.id() + ".tflite"))
                            .card()
                            .sha256();
                })
                .toList();
        assertThat(hashes.get(1)).isEqualTo(hashes.get(0));
        assertThat(log).anyMatch(line -> line.contains("epoch 1/1"));
    }

    @Test
    void reviewsRelabelBeatsAndTakeOutAmbiguousOnes() {
        EcgRecord record = Scripted.record(folder, "r", "NNNV");
        Findings findings = Scripted.labelled(record, "NNNN");
        StudyLog studyLog = new Log()
                .give(findings, "a", Scripted.sample(1), Choice.beat("S"))
                .give(findings, "a", Scripted.sample(2), Choice.AMBIGUOUS)
                .studyLog();
        assertThat(LabelledRecord.of(
                                record,
                                ReviewedRecord.of(
                                                AnalysedRecord.of(Detection.none(record), Reference.of(record)),
                                                studyLog,
                                                "")
                                        .forTraining())
                        .classes())
                .containsExactly(0, 1, -1, 2);
    }
}
