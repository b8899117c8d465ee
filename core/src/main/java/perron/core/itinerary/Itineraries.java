package perron.core.itinerary;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import perron.core.id.TrainId;
import perron.core.net.Platform;
import perron.core.net.RailNet;
import perron.core.net.Station;
import perron.core.net.Track;
import perron.core.signalling.Policy;
import perron.core.timetable.Train;

/** The planned itinerary of every train. */
public final class Itineraries {
    private final RailNet net;
    private final Policy policy;
    private final Map<TrainId, Itinerary> planned = new LinkedHashMap<>();

    private final Set<Track> needed = new HashSet<>();

    public Itineraries(RailNet net, List<Train> trains, Policy policy) {
        this.net = net;
        this.policy = policy;
        Paths paths = new Paths(net, policy);
        for (Train train : trains) {
            List<Course> courses =
                    train.journeys().stream().map(Course::planned).toList();
            planned.put(train.id(), new Itinerary(net, paths, train, courses));
        }
        paths.all().forEach(path -> path.forEach(step -> step.options().forEach(option -> needed.add(option.track()))));
    }

    /** The sidings of a station that no journey needs, in which trains may be put away between journeys. */
    public List<Platform> spareSidings(Station station) {
        return station.sidings().stream()
                .filter(siding -> !needed.contains(new Track.Berth(station.id(), siding.id())))
                .toList();
    }

    public boolean isSpareSiding(Track track) {
        return !needed.contains(track)
                && track instanceof Track.Berth berth
                && net.station(berth.part()).isSiding(berth.id());
    }

    public RailNet net() {
        return net;
    }

    public Policy policy() {
        return policy;
    }

    public Collection<Itinerary> all() {
        return Collections.unmodifiableCollection(planned.values());
    }

    public Itinerary of(TrainId train) {
        return requireNonNull(planned.get(train), train::value);
    }
}
