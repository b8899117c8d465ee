package perron.core.maintenance.check;

import java.util.Collection;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import perron.core.id.AssemblyId;
import perron.core.id.StationId;
import perron.core.maintenance.Fleet;
import perron.core.maintenance.Task;

/** What the workshops can do, and what the plan has them doing. */
record Workshops(Fleet fleet, Collection<Life> lives) {
    List<Task.Site> sites(Life life, StationId station, List<String> tasks) {
        return fleet.tasks(life.assembly().type()).stream()
                .filter(task -> tasks.contains(task.id()))
                .flatMap(task -> task.at(station).stream())
                .toList();
    }

    boolean hasRoom(AssemblyId id, StationId station, int from, int until) {
        List<Life.Work> others = others(id, station)
                .filter(work -> work.from() < until && work.until() > from)
                .toList();
        return others.stream()
                .mapToInt(work -> Math.max(from, work.from()))
                .allMatch(second -> others.stream()
                                .filter(work -> work.from() <= second && second < work.until())
                                .count()
                        < fleet.capacity(station));
    }

    private Stream<Life.Work> others(AssemblyId id, StationId station) {
        return lives.stream()
                .filter(life -> !life.assembly().id().equals(id))
                .flatMap(life -> life.works().stream())
                .filter(work -> work.station().equals(station));
    }

    /** @param amongOthers whether it has only the bays that the plan leaves free */
    OptionalInt latestEnd(Life life, Life.Pause pause, List<String> tasks, boolean amongOthers) {
        AssemblyId id = life.assembly().id();
        List<Task.Site> sites = sites(life, pause.station(), tasks);
        int durationS = sites.stream().mapToInt(Task.Site::durationS).sum();
        if (sites.size() < tasks.size()) {
            return OptionalInt.empty();
        }
        IntStream ends = amongOthers ? others(id, pause.station()).mapToInt(Life.Work::from) : IntStream.empty();
        return IntStream.concat(IntStream.of(pause.until()), ends)
                .filter(until -> until <= pause.until() && until - durationS >= pause.from())
                .filter(until -> !amongOthers || hasRoom(id, pause.station(), until - durationS, until))
                .max();
    }
}
