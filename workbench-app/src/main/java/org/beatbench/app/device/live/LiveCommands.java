package org.beatbench.app.device.live;

import java.util.List;
import java.util.stream.Stream;
import org.beatbench.app.ui.Actions;
import org.controlsfx.control.action.Action;

/** The live runs' entries in the Device menu. */
public final class LiveCommands {
    private LiveCommands() {}

    public static List<Action> actions(LiveRun live, DriveDialog driving) {
        Action play = Actions.of("Play the record into the board", "Shortcut+F9", live::play);
        Action record = Actions.of("Record from the device", "Shortcut+Shift+F9", live::record);
        Action stop = Actions.of("Stop playing or recording", "Shortcut+Period", () -> {
            live.stop();
            driving.stop();
        });
        Stream.of(play, record).forEach(action -> action.disabledProperty().bind(live.runningProperty()));
        stop.disabledProperty()
                .bind(live.runningProperty().or(driving.runningProperty()).not());
        return List.of(Actions.separator(), play, record, stop);
    }
}
