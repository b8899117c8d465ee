package perron.core.delay;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import perron.core.history.Recorded;
import perron.core.history.TrainEvent;
import perron.core.id.TrainId;
import perron.core.scenario.Railway;

/** The ledgers kept from every event of a run, which an explanation must match though it reads only a few. */
public final class WholeBooks {
    private WholeBooks() {}

    /** The shares at each journey's last arrival, by its id. */
    public static Map<String, List<Share>> of(Railway railway, List<Recorded> events) {
        Books books = new Books(railway, true, false);
        Map<String, List<Share>> shares = new HashMap<>();
        for (Recorded recorded : events) {
            if (recorded.part() instanceof TrainId train) {
                books.see(train, recorded.time(), recorded.event());
                if (recorded.event() instanceof TrainEvent.Arrived arrived) {
                    shares.put(arrived.journey().value(), books.of(train).entries());
                }
            }
        }
        return shares;
    }

    /** Chains share their links, so comparing them to their ends would take exponential time. The roots cover the rest. */
    public static List<?> outline(List<Share> shares, int depth) {
        return shares.stream()
                .filter(share -> depth > 0)
                .map(share ->
                        List.of(share.seconds(), share.cause(), share.roots(), outline(share.because(), depth - 1)))
                .toList();
    }
}
