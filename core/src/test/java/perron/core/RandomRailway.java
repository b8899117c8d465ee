package perron.core;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import perron.core.railway.id.LineId;
import perron.core.railway.net.Platform;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Stock;

/**
 * Seeded, overloaded railways of the kinds that deadlock: trees, rings and meshes of single and double track, with
 * junctions, short loops, one-platform halts, depots and shuttles, and far more trains than they can take on time.
 * Two in three have {@link RandomSignalling} too.
 */
public final class RandomRailway {
    private static final int LONGEST_M = 260;

    private final Random random;
    private final Sketch sketch = new Sketch();
    private final List<String> nodes = new ArrayList<>();
    private final Set<String> junctions = new TreeSet<>();
    private final Map<String, Track> tracks = new LinkedHashMap<>();
    private final Map<String, List<Platform>> platforms = new HashMap<>();

    private record Track(String from, String to, boolean oneWay) {
        String id() {
            return from + "-" + to;
        }

        boolean leaves(String node) {
            return from.equals(node) || (!oneWay && to.equals(node));
        }

        String beyond(String node) {
            return from.equals(node) ? to : from;
        }
    }

    private RandomRailway(long seed) {
        this.random = new Random(new SplittableRandom(seed).nextLong());
    }

    /** Up to 10 places and 24 trains. */
    public static Sketch of(long seed) {
        return of(seed, 10, 24);
    }

    public static Sketch of(long seed, int mostPlaces, int mostTrains) {
        RandomRailway railway = new RandomRailway(seed);
        railway.layOut(2 + railway.random.nextInt(mostPlaces - 1));
        int trains = Math.max(2, mostTrains / 3 + railway.random.nextInt(mostTrains - mostTrains / 3 + 1));
        for (int made = 0, tries = 0; made < trains && tries < 50 * trains; tries++) {
            made += railway.addTrain("T" + made) ? 1 : 0;
        }
        return seed % 3 == 0 ? railway.sketch : RandomSignalling.onto(railway.sketch, railway.random);
    }

    private void layOut(int places) {
        int shape = random.nextInt(4);
        double doubled = List.of(0.0, 0.5, 1.0).get(random.nextInt(3));
        boolean oneWayRing = shape == 2 && places > 2 && random.nextInt(3) == 0;
        for (int i = 0; i < places; i++) {
            nodes.add("N" + i);
            if (i > 0) {
                join(nodes.get(shape % 2 == 0 ? i - 1 : random.nextInt(i)), nodes.get(i), doubled, oneWayRing);
            }
        }
        for (int extra = shape < 2 || places < 3 ? 0 : shape - 1; extra > 0; extra--) {
            join(
                    nodes.get(shape == 2 ? places - 1 : random.nextInt(places)),
                    nodes.get(shape == 2 ? 0 : random.nextInt(places)),
                    doubled,
                    oneWayRing);
        }
        for (String node : nodes) {
            if (at(node).stream().map(track -> track.beyond(node)).distinct().count() > 2 && random.nextBoolean()) {
                addJunction(node);
            } else {
                addStation(node);
            }
        }
        for (Track track : tracks.values()) {
            sketch.line(
                    track.from,
                    track.to,
                    300 + 100 * random.nextInt(25),
                    40 + 20 * random.nextInt(4),
                    1 + random.nextInt(3),
                    track.oneWay);
        }
    }

    private void join(String a, String b, double doubled, boolean oneWay) {
        if (!a.equals(b) && !tracks.containsKey(a + "-" + b) && !tracks.containsKey(b + "-" + a)) {
            boolean both = !oneWay && random.nextDouble() < doubled;
            tracks.put(a + "-" + b, new Track(a, b, oneWay || both));
            if (both) {
                tracks.put(b + "-" + a, new Track(b, a, true));
            }
        }
    }

    private List<Track> at(String node) {
        return tracks.values().stream()
                .filter(track -> track.from.equals(node) || track.to.equals(node))
                .toList();
    }

    /** Every way is open in some state, and ways that share no line may be open together. */
    private void addJunction(String node) {
        junctions.add(node);
        List<List<Track>> states = new ArrayList<>();
        for (Track in : at(node)) {
            for (Track out : at(node)) {
                if (in.leaves(in.beyond(node))
                        && out.leaves(node)
                        && !in.beyond(node).equals(out.beyond(node))) {
                    List<Track> state = states.isEmpty() ? List.of(in) : states.get(random.nextInt(states.size()));
                    if (state.contains(in) || state.contains(out)) {
                        states.add(new ArrayList<>(List.of(in, out)));
                    } else {
                        state.addAll(List.of(in, out));
                    }
                }
            }
        }
        sketch.junction(
                node,
                20 + random.nextInt(80),
                states.stream()
                        .map(state -> IntStream.range(0, state.size() / 2)
                                .mapToObj(i -> state.get(2 * i).id() + ">"
                                        + state.get(2 * i + 1).id())
                                .collect(Collectors.joining(" ")))
                        .toArray(String[]::new));
    }

    private void addStation(String node) {
        List<Track> lines = at(node);
        List<Platform> all = new ArrayList<>();
        if (lines.size() == 4 && lines.stream().allMatch(Track::oneWay) && random.nextBoolean()) {
            // A platform for each direction.
            for (Track in :
                    lines.stream().filter(track -> track.to.equals(node)).toList()) {
                Track out = lines.stream()
                        .filter(track -> track.from.equals(node) && !track.to.equals(in.from))
                        .findFirst()
                        .orElseThrow();
                all.add(Sketch.platform("p" + all.size(), null, in.id(), out.id()));
            }
        } else {
            for (int count = List.of(1, 1, 2, 2, 2, 3).get(random.nextInt(6)); count > 0; count--) {
                all.add(Sketch.platform(
                        "p" + all.size(),
                        random.nextInt(4) == 0 ? Integer.valueOf(80 + 100 * random.nextInt(3)) : null));
            }
        }
        platforms.put(node, all);
        List<Platform> sidings = random.nextInt(8) == 0 ? List.of(Sketch.platform("s", LONGEST_M)) : List.of();
        sketch.station(node, all, sidings, random.nextInt(8) == 0);
    }

    private boolean addTrain(String id) {
        int lengthM = List.of(60, 60, 150, LONGEST_M).get(random.nextInt(4));
        String here = nodes.get(random.nextInt(nodes.size()));
        int[] clock = {8 * 3600 + 30 * random.nextInt(60)};
        List<String> journeys = new ArrayList<>();
        for (int count = 1 + random.nextInt(2) * random.nextInt(5); count > 0; count--) {
            List<String> visits = wander(here, lengthM, clock);
            if (visits.size() < 2) {
                break;
            }
            journeys.add(String.join(", ", visits));
            here = visits.get(visits.size() - 1).split(" ")[0];
            clock[0] += List.of(60, 120, 400, 900).get(random.nextInt(4));
        }
        if (!journeys.isEmpty()) {
            sketch.train(
                    id,
                    Stock.of(lengthM, 60 + 20 * random.nextInt(4)),
                    random.nextInt(4) / 3,
                    journeys.toArray(String[]::new));
        }
        return !journeys.isEmpty();
    }

    /** A walk that goes back on itself only from a stop, cut off after its last stop. */
    private List<String> wander(String start, int lengthM, int[] clock) {
        List<String> visits = new ArrayList<>();
        Set<String> sinceStop = new HashSet<>();
        Track in = null;
        String here = start;
        int complete = 0;
        String ending = "";
        for (int hops = 1 + random.nextInt(9); hops >= 0; hops--) {
            if (in != null && mayStop(here, in, in, lengthM)) {
                complete = visits.size();
                ending = here + " " + new Time(clock[0]);
            }
            String node = here;
            List<Track> onward =
                    at(node).stream().filter(track -> track.leaves(node)).toList();
            Track out = onward.get(random.nextInt(onward.size()));
            for (int again = 0; in != null && again < 3 && out.beyond(node).equals(in.beyond(node)); again++) {
                out = onward.get(random.nextInt(onward.size()));
            }
            boolean stops = mayStop(node, in == null ? out : in, out, lengthM) && (in == null || random.nextInt(4) > 0);
            if (stops) {
                visits.add(node + " " + new Time(clock[0]) + " " + new Time(clock[0] += in == null ? 0 : 30));
                sinceStop.clear();
            } else if (in != null && mayRunThrough(node, in, out)) {
                visits.add(
                        junctions.contains(node) || random.nextInt(3) > 0
                                ? node
                                : "~" + node + " " + new Time(clock[0]));
            } else {
                break;
            }
            sinceStop.add(node);
            here = out.beyond(node);
            if (sinceStop.contains(here)) {
                break;
            }
            in = out;
            clock[0] += 90 + random.nextInt(120);
        }
        return complete == 0
                ? List.of()
                : Stream.concat(visits.subList(0, complete).stream(), Stream.of(ending))
                        .toList();
    }

    private boolean mayStop(String node, Track in, Track out, int lengthM) {
        return platforms.getOrDefault(node, List.of()).stream()
                .anyMatch(platform -> platform.fits(lengthM)
                        && (platform.lines().isEmpty()
                                || platform.lines().containsAll(List.of(new LineId(in.id()), new LineId(out.id())))));
    }

    private boolean mayRunThrough(String node, Track in, Track out) {
        return !in.beyond(node).equals(out.beyond(node)) && (junctions.contains(node) || mayStop(node, in, out, 0));
    }
}
