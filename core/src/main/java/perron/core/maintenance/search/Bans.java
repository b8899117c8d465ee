package perron.core.maintenance.search;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;
import perron.core.id.AssemblyId;
import perron.core.id.StationId;

/** Seconds in which an assembly is not to be in a workshop: the branches taken to settle overbookings. */
record Bans(PMap<AssemblyId, List<Ban>> all) implements Bays {
    static final Bans NONE = new Bans(HashTreePMap.empty());

    record Ban(StationId station, int second) {}

    Bans plus(AssemblyId assembly, StationId station, int second) {
        List<Ban> latestFirst = Stream.concat(
                        all.getOrDefault(assembly, List.of()).stream(), Stream.of(new Ban(station, second)))
                .sorted(Comparator.comparingInt(Ban::second).reversed())
                .toList();
        return new Bans(all.plus(assembly, latestFirst));
    }

    @Override
    public int latestStart(AssemblyId assembly, StationId station, int until, int durationS) {
        int end = until;
        for (Ban ban : all.getOrDefault(assembly, List.of())) {
            if (ban.station().equals(station) && ban.second() < end && ban.second() >= end - durationS) {
                end = ban.second();
            }
        }
        return end - durationS;
    }
}
