package perron.core.demand;

import perron.core.id.PassengerId;
import perron.core.id.StationId;
import perron.core.time.Time;

/** Somebody who comes to {@code from} at {@code at} and wants to get to {@code to} (item 6). */
public record Passenger(PassengerId id, StationId from, StationId to, Time at) {}
