package perron.core.maintenance.roster;

import java.util.List;
import perron.core.maintenance.Change;
import perron.core.maintenance.Visit;

/**
 * A set of changes (CS), and the roster that it gives.
 *
 * @param rides of each assembly, in the roster's order
 * @param visits repairs among them
 */
public record Plan(List<Change> changes, List<List<Ride>> rides, List<Visit> visits) {
    /** With no change, and no maintenance but these visits. */
    public static Plan unchanged(Roster roster, List<Visit> visits) {
        return new Plan(
                List.of(), roster.plans().stream().map(AssemblyPlan::rides).toList(), visits);
    }

    public long costOfChanges() {
        return changes.stream().mapToLong(Change::cost).sum();
    }

    public long cost() {
        return costOfChanges() + visits.stream().mapToLong(Visit::cost).sum();
    }
}
