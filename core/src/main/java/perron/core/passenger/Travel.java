package perron.core.passenger;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.core.channel.Behaviour;
import perron.core.channel.Cast;
import perron.core.demand.Demand;
import perron.core.fault.Fault;
import perron.core.id.GoodsId;
import perron.core.id.PartId;
import perron.core.id.TrainId;
import perron.core.id.TravellerId;
import perron.core.net.Junction;
import perron.core.net.Line;
import perron.core.net.Station;
import perron.core.planner.Carriage;
import perron.core.planner.Changes;
import perron.core.planner.Planner;
import perron.core.scenario.Railway;
import perron.core.scenario.Scenario;
import perron.core.ticket.Departure;
import perron.core.time.Time;
import perron.core.timetable.Call;
import perron.core.timetable.Journey;
import perron.core.timetable.Stock;
import perron.core.timetable.Train;

/** What the travellers of a run, and the stations and trains that serve them, know from the start. It never changes. */
public final class Travel {
    private final Railway railway;
    private final Changes changes;
    private final Planner forPassengers;
    private final Planner forGoods;
    private final Demand demand;
    private final @Nullable Time opens;
    private final Time closes;

    public Travel(Railway railway, long seed) {
        Scenario scenario = railway.scenario();
        List<Fault.Crowd> crowds = scenario.faults().stream()
                .filter(Fault.Crowd.class::isInstance)
                .map(Fault.Crowd.class::cast)
                .toList();
        Demand.Sources sources = new Demand.Sources(scenario.passengers(), scenario.demand(), crowds, scenario.goods());
        this.railway = railway;
        changes = new Changes(scenario.transfers());
        forPassengers = planner(sources.hasPassengers(), new Carriage.OfPassengers());
        forGoods = planner(!sources.goods().isEmpty(), new Carriage.OfGoods(railway.net()));
        demand = new Demand(sources, forPassengers, scenario.stations(), otherIds(scenario), seed);
        Iterator<Cast.Entry> starts = demand.entries();
        opens = starts.hasNext() ? starts.next().time() : null;
        closes = railway.trains().stream()
                .flatMap(train -> train.journeys().stream())
                .map(journey -> journey.last().arrival())
                .reduce(Time.ZERO, Time::max);
    }

    public Demand demand() {
        return demand;
    }

    public Behaviour<TravellerState> behaviour(TravellerId traveller) {
        return new TravellerBehaviour(traveller, this);
    }

    /** Whether a traveller may ride on a train (items 18-19). */
    public boolean mayRide(TravellerId traveller, TrainId train) {
        Stock stock = railway.train(train).stock();
        return traveller instanceof GoodsId ? stock.tonnes() > 0 : !stock.isFreight();
    }

    Planner planner(TravellerId traveller) {
        return traveller instanceof GoodsId ? forGoods : forPassengers;
    }

    Planner forPassengers() {
        return forPassengers;
    }

    Changes changes() {
        return changes;
    }

    Railway railway() {
        return railway;
    }

    /**
     * When the first traveller sets out; null if none does. Trains announce nothing before then, so a run without
     * travellers pays nothing for them, and a crowd changes nothing before it comes.
     */
    @Nullable
    Time opens() {
        return opens;
    }

    /** When the timetable ends. */
    Time closes() {
        return closes;
    }

    Journey journey(Departure departure) {
        Train train = railway.train(departure.train());
        return train.journeys().get(Progress.indexOf(train, departure.journey()));
    }

    Call call(Departure departure) {
        return journey(departure).calls().get(departure.call());
    }

    private Planner planner(boolean wanted, Carriage carriage) {
        return new Planner(railway.net().stations(), wanted ? railway.trains() : List.of(), changes, carriage);
    }

    private static Stream<String> otherIds(Scenario scenario) {
        return Stream.<Stream<? extends PartId>>of(
                        scenario.stations().stream().map(Station::id),
                        scenario.junctions().stream().map(Junction::id),
                        scenario.lines().stream().map(Line::id),
                        scenario.trains().stream().map(Train::id))
                .flatMap(ids -> ids.map(PartId::value));
    }
}
