package perron.core.scenario;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import perron.core.demand.Flow;
import perron.core.demand.Goods;
import perron.core.demand.Passenger;
import perron.core.id.GoodsId;
import perron.core.id.PartId;
import perron.core.id.PassengerId;
import perron.core.id.TrainId;
import perron.core.time.Time;
import perron.core.timetable.Journey;
import perron.core.timetable.Train;

/** Runs a scenario's timetable and demand day after day. */
public final class Days {
    /** Ten years, with leap days. */
    public static final int MOST = 3653;

    private Days() {}

    /**
     * The scenario for so many days. Each repeat has trains, passengers and goods of its own, with ids {@code <id>/<n>}
     * for the day n = 2, 3... on which it starts. Faults happen once. A scenario that holds several service days is
     * repeated as a whole, and never cut shorter than it is.
     */
    public static Scenario repeat(Scenario scenario, int days) {
        if (days < 1 || days > MOST) {
            throw new IllegalArgumentException("days must be from 1 to " + MOST);
        }
        int period = 1
                + scenario.trains().stream()
                        .flatMap(train -> train.journeys().stream())
                        .mapToInt(Journey::day)
                        .reduce(0, Math::max);
        List<Train> trains = new ArrayList<>(scenario.trains());
        List<Passenger> passengers = new ArrayList<>(scenario.passengers());
        List<Flow> demand = new ArrayList<>(scenario.demand());
        List<Goods> goods = new ArrayList<>(scenario.goods());
        for (int day = period; day < days; day += period) {
            Repeat repeat = new Repeat(day, Math.min(period, days - day), period);
            scenario.trains().stream()
                    .map(repeat::train)
                    .filter(train -> !train.journeys().isEmpty())
                    .forEach(trains::add);
            scenario.passengers().stream()
                    .filter(passenger -> repeat.covers(passenger.at()))
                    .map(repeat::passenger)
                    .forEach(passengers::add);
            scenario.demand().stream()
                    .filter(flow -> repeat.covers(flow.start()))
                    .map(repeat::flow)
                    .forEach(demand::add);
            scenario.goods().stream()
                    .filter(load -> repeat.covers(load.at()))
                    .map(repeat::goods)
                    .forEach(goods::add);
        }
        return scenario.withTrains(trains).withTravellers(passengers, demand, goods);
    }

    /** The first {@code days} of the scenario's {@code period}, moved on to start on {@code day}. */
    private record Repeat(int day, int days, int period) {
        boolean covers(@Nullable Time time) {
            return days == period || time == null || time.seconds() < days * Time.DAY;
        }

        Train train(Train train) {
            List<Journey> journeys = train.journeys().stream()
                    .filter(journey -> journey.day() < days)
                    .map(journey -> new Journey(
                            journey.id(),
                            journey.day() + day,
                            journey.route(),
                            journey.calls().stream()
                                    .map(call -> call.shifted(day * Time.DAY))
                                    .toList(),
                            journey.feedTrip()))
                    .toList();
            return new Train(new TrainId(id(train.id())), train.company(), train.priority(), train.stock(), journeys);
        }

        Passenger passenger(Passenger passenger) {
            return new Passenger(
                    new PassengerId(id(passenger.id())), passenger.from(), passenger.to(), later(passenger.at()));
        }

        Goods goods(Goods goods) {
            return new Goods(new GoodsId(id(goods.id())), goods.from(), goods.to(), later(goods.at()), goods.tonnes());
        }

        Flow flow(Flow flow) {
            Time start = flow.start();
            Time end = flow.end();
            return new Flow(
                    flow.from(),
                    flow.to(),
                    start == null ? null : later(start),
                    end == null ? null : later(end),
                    flow.passengers());
        }

        private String id(PartId id) {
            return id.value() + "/" + (day + 1);
        }

        private Time later(Time time) {
            return time.plus(day * Time.DAY);
        }
    }
}
