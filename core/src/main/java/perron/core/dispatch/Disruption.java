package perron.core.dispatch;

import java.util.List;
import org.pcollections.PMap;
import perron.core.fault.Fault;
import perron.core.history.DispatchEvent;
import perron.core.history.Trie;
import perron.core.id.PartId;
import perron.core.id.TrainId;
import perron.core.itinerary.Course;
import perron.core.itinerary.Revision;
import perron.core.net.Way;

/**
 * What the rail net knows of faults, and what it has changed because of them.
 *
 * @param faults those in force, by the part that they hit
 * @param open the ways of each junction when it last told of a fault
 * @param courses those that differ from the plan, by train and by the journey's place among the train's
 * @param trapped the trains that can never move on, each with the fault to blame
 */
public record Disruption(
        PMap<PartId, List<Fault>> faults,
        PMap<PartId, List<Way>> open,
        PMap<TrainId, PMap<Integer, Course>> courses,
        PMap<TrainId, String> trapped,
        Restrictions restrictions) {
    static final Disruption NONE =
            new Disruption(Trie.empty(), Trie.empty(), Trie.empty(), Trie.empty(), Restrictions.NONE);

    List<Fault> on(PartId part) {
        return faults.getOrDefault(part, List.of());
    }

    List<Way> openAt(PartId part) {
        return open.getOrDefault(part, List.of());
    }

    PMap<Integer, Course> coursesOf(TrainId train) {
        return courses.getOrDefault(train, Trie.empty());
    }

    boolean isBrokenDown(TrainId train) {
        return on(train).stream().anyMatch(Fault.TrainBreakdown.class::isInstance);
    }

    Disruption forgetting(TrainId train) {
        return new Disruption(faults, open, courses.minus(train), trapped, restrictions);
    }

    Disruption after(DispatchEvent event) {
        if (event instanceof DispatchEvent.Notified notified) {
            PartId part = notified.part();
            List<Fault> inForce = notified.change().applyTo(on(part));
            return new Disruption(
                    inForce.isEmpty() ? faults.minus(part) : faults.plus(part, inForce),
                    open.plus(part, notified.open()),
                    courses,
                    trapped,
                    restrictions);
        } else if (event instanceof DispatchEvent.Rerouted rerouted) {
            PMap<Integer, Course> revised = Revision.applied(coursesOf(rerouted.train()), rerouted.revisions());
            return new Disruption(faults, open, courses.plus(rerouted.train(), revised), trapped, restrictions);
        } else if (event instanceof DispatchEvent.Trapped stays) {
            return new Disruption(faults, open, courses, trapped.plus(stays.train(), stays.fault()), restrictions);
        } else if (event instanceof DispatchEvent.Freed freed) {
            return new Disruption(faults, open, courses, trapped.minus(freed.train()), restrictions);
        } else if (event instanceof DispatchEvent.Restricted restricted) {
            return new Disruption(
                    faults, open, courses, trapped, new Restrictions(restricted.closed(), restricted.oneAtATime()));
        }
        return this;
    }
}
