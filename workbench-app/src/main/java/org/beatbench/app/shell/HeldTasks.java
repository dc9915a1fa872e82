package org.beatbench.app.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;

/** An executor that holds its tasks until it is opened, and from then on passes them to another, in order. */
final class HeldTasks implements Executor {
    private final Executor target;
    private final List<Runnable> held = new ArrayList<>();
    private boolean open;

    HeldTasks(Executor target) {
        this.target = target;
    }

    @Override
    public synchronized void execute(Runnable task) {
        if (open) {
            target.execute(task);
        } else {
            held.add(task);
        }
    }

    synchronized void open() {
        open = true;
        held.forEach(target::execute);
        held.clear();
    }
}
