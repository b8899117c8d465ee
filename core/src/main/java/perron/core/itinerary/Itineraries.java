package perron.core.itinerary;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import perron.core.id.TrainId;
import perron.core.net.Platform;
import perron.core.net.RailNet;
import perron.core.net.Station;
import perron.core.net.Track;
import perron.core.signalling.Policy;
import perron.core.time.Recent;
import perron.core.timetable.Rota;
import perron.core.timetable.Train;

/** The planned itinerary of every train. That of a later day's train is laid out when it is wanted. */
public final class Itineraries {
    private final RailNet net;
    private final Policy policy;
    private final Map<TrainId, Itinerary> planned = new LinkedHashMap<>();

    private final Set<Track> needed = new HashSet<>();

    private final Rota rota;
    private final Recent<TrainId, Itinerary> repeats;

    public Itineraries(RailNet net, Rota rota, Policy policy) {
        this.net = net;
        this.rota = rota;
        this.policy = policy;
        Paths paths = new Paths(net, policy);
        Function<Train, Itinerary> layOut = train -> new Itinerary(
                net,
                paths,
                train,
                train.journeys().stream().map(Course::planned).toList());
        rota.listed().forEach(train -> planned.put(train.id(), layOut.apply(train)));
        this.repeats = new Recent<>(rota.busiestDay(), train -> layOut.apply(rota.train(train)));
        if (net.stations().stream().anyMatch(station -> !station.sidings().isEmpty())) {
            paths.all()
                    .forEach(path ->
                            path.forEach(step -> step.options().forEach(option -> needed.add(option.track()))));
        }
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

    public Rota rota() {
        return rota;
    }

    /** Those of the first period, which the later days repeat. */
    public Collection<Itinerary> all() {
        return Collections.unmodifiableCollection(planned.values());
    }

    public Itinerary of(TrainId train) {
        Itinerary itinerary = planned.get(train);
        return itinerary != null ? itinerary : repeats.get(train);
    }
}
