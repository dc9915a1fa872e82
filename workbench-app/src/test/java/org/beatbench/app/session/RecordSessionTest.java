package org.beatbench.app.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.beatbench.app.Synthetic;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordSessionTest {
    private final Queue<Runnable> tasks = new ArrayDeque<>();
    private final Notices notices = new Notices();
    private final RecordSession session =
            new RecordSession(TestData.FILES, new Background(tasks::add, tasks::add, notices::fail), notices);

    /** Opens a path, and returns each change of whether a first record is on its way. */
    private List<Boolean> changesWhileOpening(Path path) {
        List<Boolean> changes = new ArrayList<>();
        session.openingFirst().addListener((changed, old, now) -> changes.add(now));
        session.open(List.of(path));
        while (!tasks.isEmpty()) {
            tasks.remove().run();
        }
        return changes;
    }

    @Test
    void onlyTheFirstRecordIsSaidToBeOnItsWayAndWithoutABreak() {
        assertThat(changesWhileOpening(Synthetic.ectopy())).containsExactly(true, false);
        assertThat(changesWhileOpening(Synthetic.fibrillation())).isEmpty();
        assertThat(session.current().orElseThrow().path()).isEqualTo(Synthetic.fibrillation());
    }

    @Test
    void nothingIsOnItsWayAfterAFailure(@TempDir Path folder) {
        assertThat(changesWhileOpening(folder.resolve("missing.hea"))).containsExactly(true, false);
        assertThat(session.current()).isEmpty();
    }
}
