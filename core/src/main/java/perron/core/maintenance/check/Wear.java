package perron.core.maintenance.check;

import java.util.List;
import perron.core.maintenance.Reading;
import perron.core.maintenance.Task;

/** How much of one limit an assembly has used: the metres run since the work was done, and the second when it was. */
record Wear(Task task, long metres, long doneAt) {
    static List<Wear> of(Reading reading, List<Task> tasks) {
        return tasks.stream()
                .map(task -> new Wear(
                        task,
                        reading.since(task.id()).metres(),
                        -reading.since(task.id()).seconds()))
                .toList();
    }

    Wear after(Life.Leg leg) {
        return new Wear(task, metres + leg.metres(), doneAt);
    }

    Wear after(List<String> done, int second) {
        return done.contains(task.id()) ? new Wear(task, 0, second) : this;
    }

    /** @param leg the one that it has just made */
    boolean isPast(Life.Leg leg, int reserveS) {
        return !leg.towed()
                && (lacks(0) || (task.everyS() != null && leg.arrival() + reserveS - doneAt > task.everyS()));
    }

    boolean lacks(long reserveM) {
        return task.everyM() != null && metres + reserveM > task.everyM();
    }
}
