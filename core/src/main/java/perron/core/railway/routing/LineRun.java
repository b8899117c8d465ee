package perron.core.railway.routing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import perron.core.railway.id.LineId;
import perron.core.railway.id.NodeId;
import perron.core.railway.net.RailNet;

/** A line, run towards one of its ends. */
record LineRun(LineId line, NodeId toward) {
    /** The runs that begin at a station or junction. */
    static Stream<LineRun> leaving(RailNet net, NodeId node) {
        return net.linesAt(node).stream()
                .filter(line -> line.mayEnterAt(node))
                .map(line -> new LineRun(line.id(), line.otherEnd(node)));
    }

    /** The runs that a train can go on to without reversing. */
    Stream<LineRun> onward(RailNet net) {
        return leaving(net, toward).filter(next -> net.leads(line, toward, next.line));
    }

    /** Every run that lies on some way from one of the first runs to one that is a last. */
    static Set<LineRun> between(
            Stream<LineRun> first, Function<LineRun, Stream<LineRun>> next, Predicate<LineRun> isLast) {
        Map<LineRun, List<LineRun>> reachedFrom = new HashMap<>();
        first.forEach(run -> reachedFrom.put(run, new ArrayList<>()));
        Deque<LineRun> open = new ArrayDeque<>(reachedFrom.keySet());
        while (!open.isEmpty()) {
            LineRun run = open.remove();
            next.apply(run).forEach(later -> {
                if (!reachedFrom.containsKey(later)) {
                    open.add(later);
                }
                reachedFrom.computeIfAbsent(later, unseen -> new ArrayList<>()).add(run);
            });
        }
        Set<LineRun> useful = new HashSet<>();
        reachedFrom.keySet().stream().filter(isLast).forEach(open::add);
        while (!open.isEmpty()) {
            LineRun run = open.remove();
            if (useful.add(run)) {
                open.addAll(reachedFrom.getOrDefault(run, List.of()));
            }
        }
        return useful;
    }
}
