package perron.core.demand;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import perron.core.net.Station;
import perron.core.planner.Planner;
import perron.core.ticket.Plan;
import perron.core.time.Time;
import perron.core.timetable.Journey;
import perron.core.timetable.Rota;
import perron.core.timetable.Train;

/**
 * One day's trains, by which its passengers choose when and where to go. They would not come for another day's, so
 * they are the same however many days a run has.
 */
final class ServiceDay {
    final Time start;
    final Pairs pairs;
    final Rush rush;
    private final Planner planner;

    /** Between these no other day's trains run. */
    private final Time aloneFrom;

    private final Time aloneUntil;

    ServiceDay(Rota rota, int day, Function<List<Train>, Planner> planning, List<Station> stations) {
        start = Time.ofDay(day);
        planner = planning.apply(trains(rota, day).toList());
        pairs = new Pairs(planner, stations);
        rush = new Rush(planner.hops());
        aloneFrom =
                journeys(rota, day - 1).map(journey -> journey.last().arrival()).reduce(Time.ZERO, Time::max);
        aloneUntil = journeys(rota, day + 1)
                .map(journey -> journey.first().departure())
                .reduce(new Time(Integer.MAX_VALUE), Time::min);
    }

    boolean isOver(Time time) {
        return planner.firstAt(time.plus(1)) == planner.hops().size();
    }

    /** The plan that comes with a draw is kept only if no other day's train can better it. */
    Errand draw(Flow flow, Time at, Random random) {
        Errand errand = pairs.draw(flow, at, random);
        Plan plan = errand.plan();
        return plan == null || (!at.isBefore(aloneFrom) && plan.arrival().isBefore(aloneUntil))
                ? errand
                : new Errand(errand.from(), errand.to(), errand.kg(), null);
    }

    private static Stream<Train> trains(Rota rota, int day) {
        return rota.runningOn(day).stream()
                .map(train -> train.withJourneys(train.journeys().stream()
                        .filter(journey -> journey.day() == day)
                        .toList()));
    }

    private static Stream<Journey> journeys(Rota rota, int day) {
        return trains(rota, day).flatMap(train -> train.journeys().stream());
    }
}
