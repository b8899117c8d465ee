package perron.core.maintenance.search;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import perron.core.maintenance.Change;
import perron.core.maintenance.Visit;

/**
 * One way to deal with one assembly, or with two that change places, and its cost.
 *
 * @param change null if the assembly keeps its plan
 * @param courses those that the change gives: the urgent assembly's, and then its partner's
 */
record Option(Unit unit, @Nullable Change change, List<Course> courses, long cost, List<Visit> visits) {
    /** The assembly on its own plan; null if the bays leave it no way to keep its limits. */
    static @Nullable Option unchanged(Unit unit, Bays bays) {
        Upkeep.Schedule schedule = unit.alone == null || bays.admit(unit.alone.visits())
                ? unit.alone
                : unit.upkeep.cheapest(unit.plan.assembly(), unit.plan.stands(), 0, bays);
        return schedule == null ? null : new Option(unit, null, List.of(), schedule.cost(), schedule.visits());
    }

    /** Null unless the change is sufficient, for the partner too. The two may overbook a workshop between them. */
    static @Nullable Option of(Change change, List<Course> courses, Bays bays) {
        long cost = change.cost();
        List<Visit> visits = new ArrayList<>(2);
        for (Course course : courses) {
            Upkeep.Schedule schedule = course.schedule(bays);
            if (schedule == null) {
                return null;
            }
            cost += schedule.cost();
            visits.addAll(schedule.visits());
        }
        return new Option(courses.get(0).unit(), change, courses, cost, visits);
    }

    /** The same change where there is less room. */
    @Nullable
    Option within(Bays bays) {
        if (bays.admit(visits)) {
            return this;
        }
        return change == null ? unchanged(unit, bays) : of(change, courses, bays);
    }

    /** Whether it changes the plan of an assembly that would keep its limits if it had the workshops to itself. */
    boolean isForCrowding() {
        return change != null && unit.alone != null;
    }

    /** The other assembly; the same if there is none. */
    Unit partner() {
        return courses.size() < 2 ? unit : courses.get(1).unit();
    }
}
