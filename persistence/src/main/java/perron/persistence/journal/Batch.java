package perron.persistence.journal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import perron.core.history.Recorded;
import perron.core.id.PartId;

/** What has been written since the last cut. Once it is cut off, it no longer changes. */
final class Batch {
    final List<Recorded> events = new ArrayList<>();

    /** The number of each part's last event. */
    final Map<String, Long> highest = new HashMap<>();

    /** Up to which number each part's events were deleted. */
    final Map<String, Long> deleted = new HashMap<>();

    void add(List<Recorded> ofOnePart) {
        Recorded last = ofOnePart.get(ofOnePart.size() - 1);
        events.addAll(ofOnePart);
        highest.put(last.part().value(), last.number());
    }

    void dropAfter(PartId part, long number) {
        if (events.removeIf(
                recorded -> recorded.number() > number && recorded.part().equals(part))) {
            highest.put(part.value(), number);
        }
    }
}
