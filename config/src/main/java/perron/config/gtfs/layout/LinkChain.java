package perron.config.gtfs.layout;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import perron.config.gtfs.feed.FeedHop;

/**
 * A stretch of railway: the links from one terminus or parting of routes to the next, or round a ring.
 *
 * @param ways the links in order, each as the way along it
 */
public record LinkChain(List<FeedHop> ways, List<Link> links) {

    /** Every link is in one chain. */
    public static List<LinkChain> all(LinkGraph graph, Sides sides) {
        List<LinkChain> chains = new ArrayList<>();
        Set<FeedHop> seen = new HashSet<>();
        for (FeedHop own : graph.links().stream()
                .map(link -> link.ends)
                .sorted(FeedHop.BY_IDS)
                .toList()) {
            if (!seen.add(own)) {
                continue;
            }
            Deque<FeedHop> ways = new ArrayDeque<>(List.of(own));
            for (FeedHop way = after(own, graph, sides);
                    way != null && seen.add(way.either());
                    way = after(way, graph, sides)) {
                ways.addLast(way);
            }
            for (FeedHop way = after(own.reversed(), graph, sides);
                    way != null && seen.add(way.either());
                    way = after(way, graph, sides)) {
                ways.addFirst(way.reversed());
            }
            chains.add(new LinkChain(
                    List.copyOf(ways), ways.stream().map(graph::link).toList()));
        }
        return chains;
    }

    /** The ways out of the stations that get a crossover, spread evenly and at most so many links apart. */
    public List<FeedHop> crossovers(int every) {
        if (every == 0) {
            return List.of();
        }
        int parts = (ways.size() + every - 1) / every;
        boolean ring = ways.get(0).from().equals(ways.get(ways.size() - 1).to());
        return IntStream.range(ring ? 0 : 1, parts)
                .mapToObj(part -> ways.get(part * ways.size() / parts))
                .toList();
    }

    /** The way on through a station; null if the railway ends there, or has several links on either side. */
    private static @Nullable FeedHop after(FeedHop way, LinkGraph graph, Sides sides) {
        Sides.Side near = sides.of(way.reversed());
        List<FeedHop> others = graph.linksAt(way.to()).stream()
                .map(link -> link.from(way.to()))
                .filter(other ->
                        !other.equals(way.reversed()) && sides.of(other).line().equals(near.line()))
                .toList();
        return others.size() == 1 && !sides.of(others.get(0)).equals(near) ? others.get(0) : null;
    }
}
