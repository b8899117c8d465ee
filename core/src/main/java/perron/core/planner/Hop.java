package perron.core.planner;

import perron.core.ticket.Departure;
import perron.core.timetable.Call;
import perron.core.timetable.Journey;
import perron.core.timetable.Train;

/**
 * A train's run from one stop to the next: a connection, in the words of the connection scan algorithm.
 *
 * @param duty the same for all hops that can be ridden without getting off
 */
public record Hop(Train train, Journey journey, int fromCall, int toCall, boolean picksUp, boolean setsDown, int duty) {

    public Call from() {
        return journey.calls().get(fromCall);
    }

    public Call to() {
        return journey.calls().get(toCall);
    }

    public Departure departure() {
        return new Departure(train.id(), journey.id(), fromCall);
    }
}
