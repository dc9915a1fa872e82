package org.beatbench.app;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.beatbench.app.session.wiring.Shared;
import org.beatbench.app.ui.Workspace;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatFinder;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.LabelSource;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Verdict;
import org.beatbench.signal.study.VerdictForm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("org.beatbench");

    private static void forbid(String from, String... targets) {
        noClasses()
                .that()
                .resideInAPackage(from)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(targets)
                .check(CLASSES);
    }

    @Test
    void theCoreKnowsNoToolkitEngineOrPort() {
        forbid(
                "org.beatbench.signal..",
                "javafx..",
                "ai.djl..",
                "com.fazecast..",
                "org.beatbench.app..",
                "org.beatbench.formats..",
                "org.beatbench.inference..",
                "org.beatbench.detectors..",
                "org.beatbench.board..",
                "org.beatbench.alerts..");
    }

    @ParameterizedTest
    @ValueSource(strings = {"formats", "inference", "detectors", "reports", "samples", "board", "alerts"})
    void pluginsKnowNoWindow(String plugin) {
        forbid("org.beatbench." + plugin + "..", "javafx..", "org.beatbench.app..", "org.beatbench.training..");
    }

    @Test
    void theAppFindsDetectorsEnginesAndReadersOnlyAsServices() {
        forbid(
                "org.beatbench.app..",
                "org.beatbench.detectors..",
                "org.beatbench.inference..",
                "org.beatbench.training..",
                "org.beatbench.formats.wfdb..",
                "ai.djl..",
                "com.fazecast..",
                "java.sql..");
    }

    @Test
    void commandsNeedNoDisplay() {
        forbid("org.beatbench.app.cli..", "javafx..");
    }

    @Test
    void onlyTheGuardedPackageTouchesDjl() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.beatbench.inference.djl")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("ai.djl..")
                .check(CLASSES);
    }

    @Test
    void theAppRunsWithoutPyTorch() {
        assertThat(getClass().getResource("/ai/djl/pytorch/engine/PtEngine.class"))
                .isNull();
    }

    /** The one exception is promised to plugins: {@code Reference.of} takes a record, and a record has annotations. */
    @Test
    void packagesFormNoCycle() {
        slices().matching("org.beatbench.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(belongToAnyOf(Reference.class), resideInAPackage("org.beatbench.signal.record.."))
                .check(CLASSES);
    }

    @Test
    void onlyTheLogAndItsFilesKnowWhomAnAnswerSidedWith() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.beatbench.signal.study..")
                .or()
                .resideInAPackage("..study.audit")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Verdict.class, VerdictForm.class)
                .check(CLASSES);
    }

    @Test
    void onlyTheLogAndTheReviewedRecordLookAtTheKindOfAnAnswer() {
        noClasses()
                .that()
                .resideOutsideOfPackages(
                        "org.beatbench.signal.study",
                        "..study.store",
                        "..study.exchange",
                        "..study.changes",
                        "..study.resolve",
                        "..study.reviewed")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Answer.Kind.class)
                .check(CLASSES);
    }

    @Test
    void theQueueTheFiguresAndTheReportsDoNotAskWhatSortOfDetectorGaveTheLabels() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.beatbench.signal.study..",
                        "org.beatbench.reports..",
                        "org.beatbench.app.review..",
                        "org.beatbench.app.summary..",
                        "..paper.strip",
                        "..paper.page")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(BeatFinder.class, BeatClassifier.class, RhythmClassifier.class, LabelSource.class)
                .orShould()
                .callMethod(Detection.class, "isRhythmic")
                .check(CLASSES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"review", "summary", "tune", "device"})
    void onlyTheShellKnowsAWorkspace(String name) {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.beatbench.app.shell", "org.beatbench.app." + name + "..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.beatbench.app." + name + "..")
                .check(CLASSES);
    }

    @Test
    void onlyThoseThatAssembleTheWindowTakeAllThatIsShared() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.beatbench.app.shell", Shared.class.getPackageName())
                .and()
                .doNotImplement(Workspace.class)
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Shared.class)
                .check(CLASSES);
    }
}
