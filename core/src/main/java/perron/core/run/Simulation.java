package perron.core.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import perron.core.assembly.Assembly;
import perron.core.assembly.Consist;
import perron.core.channel.Behaviour;
import perron.core.channel.Cast;
import perron.core.dispatch.Dispatcher;
import perron.core.dispatch.Havens;
import perron.core.fault.Fault;
import perron.core.fault.Faults;
import perron.core.fault.LateDepartures;
import perron.core.id.AssemblyId;
import perron.core.id.JunctionId;
import perron.core.id.LineId;
import perron.core.id.NetId;
import perron.core.id.PartId;
import perron.core.id.PlaceId;
import perron.core.id.StationId;
import perron.core.id.TrainId;
import perron.core.id.TravellerId;
import perron.core.interlocking.Interlocking;
import perron.core.interlocking.Keeper;
import perron.core.itinerary.Itineraries;
import perron.core.itinerary.Itinerary;
import perron.core.passenger.Concourse;
import perron.core.passenger.Conductor;
import perron.core.passenger.Travel;
import perron.core.scenario.Railway;
import perron.core.signalling.Policy;
import perron.core.station.StationBehaviour;
import perron.core.time.Chronology;
import perron.core.time.Time;
import perron.core.train.AssemblyBehaviour;
import perron.core.train.TrainBehaviour;

/** The parts of one run of a railway, ready to be driven by actors or by the sequential loop (item 83). */
public final class Simulation implements Cast {
    /** The version of the behaviours. It goes up with each release in which the same inputs may give other events or states. */
    public static final int RULES = 1;

    private final Railway railway;
    private final long seed;
    private final boolean avoidsDeadlock;
    private final Itineraries itineraries;
    private final Interlocking interlocking;
    private final Havens havens;
    private final Faults faults;
    private final Travel travel;
    private final Mereology mereology;
    private final Map<TrainId, Consist> consists;
    private final Map<PartId, Assembly> assemblies = new HashMap<>();
    private final Map<TrainId, LateDepartures> lateDepartures;

    public Simulation(Railway railway, Policy policy, long seed) {
        this(railway, policy, seed, true);
    }

    private Simulation(Railway railway, Policy policy, long seed, boolean avoidsDeadlock) {
        this.railway = railway;
        this.seed = seed;
        this.avoidsDeadlock = avoidsDeadlock;
        this.itineraries = new Itineraries(railway.net(), railway.trains(), policy);
        this.interlocking = new Interlocking(railway.net(), policy);
        this.havens = new Havens(itineraries);
        this.faults = new Faults(railway.scenario().faults());
        this.travel = new Travel(railway, seed);
        this.consists = Consist.of(railway.scenario().assemblies());
        railway.scenario().assemblies().forEach(assembly -> assemblies.put(assembly.id(), assembly));
        this.mereology = new Mereology(railway, travel, consists);
        this.lateDepartures = faults.lateDepartures(railway.trains());
    }

    /** The same run with every free track granted, as a control: it is safe, but it can deadlock. */
    public Simulation withoutDeadlockAvoidance() {
        return new Simulation(railway, policy(), seed, false);
    }

    public Railway railway() {
        return railway;
    }

    public Policy policy() {
        return itineraries.policy();
    }

    Itineraries itineraries() {
        return itineraries;
    }

    public long seed() {
        return seed;
    }

    @Override
    public Behaviour<?> behaviour(PartId part) {
        if (part instanceof TrainId train) {
            Conductor conductor = new Conductor(railway.train(train), travel, () -> mereology.stationsOf(train));
            return new TrainBehaviour(
                    train,
                    itineraries,
                    faults,
                    lateDepartures.getOrDefault(train, LateDepartures.NONE),
                    conductor,
                    consists.getOrDefault(train, Consist.NONE));
        } else if (assemblies.containsKey(part)) {
            return new AssemblyBehaviour(assemblies.get(part));
        } else if (part instanceof PlaceId place) {
            Keeper keeper = new Keeper(place, railway.net(), interlocking, faults.on(place));
            return place instanceof StationId ? new StationBehaviour(keeper, new Concourse(travel)) : keeper;
        } else if (part instanceof TravellerId traveller) {
            return travel.behaviour(traveller);
        } else if (part instanceof NetId) {
            return new Dispatcher(itineraries, havens, railway.scenario().dispatch(), avoidsDeadlock);
        }
        throw new NoSuchElementException(part + " is not a part of this run");
    }

    @Override
    public Optional<PartId> find(String id) {
        return Stream.<PartId>of(new StationId(id), new JunctionId(id), new LineId(id), new TrainId(id))
                .filter(part -> mereology.related(NetId.NET, part))
                .findFirst()
                .or(() -> Optional.<PartId>of(new AssemblyId(id)).filter(assemblies::containsKey))
                .or(() -> travel.demand().find(id))
                .or(() ->
                        Optional.<PartId>of(NetId.NET).filter(net -> net.value().equals(id)));
    }

    /** Besides each train's and traveller's first turn there is one for each part at the start and the end of each of its faults. */
    @Override
    public Iterator<Entry> entries() {
        List<Entry> entries = new ArrayList<>();
        railway.scenario().assemblies().forEach(assembly -> entries.add(new Entry(Time.ZERO, assembly.id())));
        for (Itinerary itinerary : itineraries.all()) {
            if (itinerary.journeys() > 0) {
                entries.add(new Entry(itinerary.entry(0), itinerary.train().id()));
            }
        }
        for (PartId part : faults.parts()) {
            for (Fault.Timed fault : faults.on(part)) {
                Stream.of(fault.span().from(), fault.span().until())
                        .filter(Objects::nonNull)
                        .forEach(time -> entries.add(new Entry(time, part)));
            }
        }
        entries.sort(Comparator.comparing(Entry::time));
        return new Chronology<>(List.of(entries.iterator(), travel.demand().entries()), Entry::time);
    }

    @Override
    public boolean related(PartId a, PartId b) {
        return mereology.related(a, b);
    }
}
