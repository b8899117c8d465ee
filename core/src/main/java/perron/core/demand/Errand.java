package perron.core.demand;

import org.jspecify.annotations.Nullable;
import perron.core.id.StationId;
import perron.core.ticket.Plan;

/**
 * What a traveller sets out to do.
 *
 * @param kg what a consignment weighs; 0 for a passenger
 * @param plan its best journey by the timetable, if drawing the errand has found that already
 */
public record Errand(
        StationId from, StationId to, long kg, @Nullable Plan plan) {}
